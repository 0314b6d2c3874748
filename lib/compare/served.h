// What a catalog sends to one client. Two catalogs are the same if this is the same for every
// client: that is our one definition, for `diff`, for a reload's counts and for a conversion.
#pragma once

#include "compare/probe.h"

namespace civic {

/// What some clients are sent. It is empty for no address, or one that depends on their subnet.
struct Served {
    /// Why a rule that matches gives no address.
    enum class Refusal : uint8_t { None, Dispute, Error };

    Payload payload;
    const CatalogSite* site = nullptr; ///< Null if there is no payload.
    Refusal refusal = Refusal::None;
    /// No rule decides, so Kea's own option-data is left in the reply. A refusal removes it.
    bool keeps_option_data = false;

    friend bool operator!=(const Served& a, const Served& b) {
        return a.payload != b.payload || a.keeps_option_data != b.keeps_option_data ||
               (!a.payload.empty() && !a.site->sendsSameAs(*b.site));
    }
};

struct ProbeAnswer {
    Served served;
    const CatalogRule* rule = nullptr; ///< The one that decided, if one did.
};

ProbeAnswer answerTo(const Catalog& catalog, const Probe& probe);

} // namespace civic
