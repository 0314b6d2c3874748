// Where a lease's device is: what a renewal of that lease would get.
#pragma once

#include "../hook.h"
#include "catalog/match.h"
#include "leases.h"
#include "model/precision.h"

#include <unordered_map>

namespace civic {

struct Finding {
    ClientFacts client;
    Match match;
    std::string payload;     ///< Empty if there is no address.
    std::string_view geoloc; ///< Empty if no coordinates would be sent.
    Precision precision = Precision::None;
    bool unmapped_port = false;
    bool uncertain = false;
};

/// For the span of one command.
class Locator {
public:
    explicit Locator(const Hook& hook);

    /// `all` is the device's live leases, with or without this one.
    Finding find(const HeldLease& held, const Leases& all);
    /// The client, as both commands give it.
    kea::ElementPtr describe(const HeldLease& held, const Leases& all, const Finding& where) const;
    std::string explanation(const Finding& where) const;

private:
    Finding asRenewal(const HeldLease& held) const;

    const Hook& hook_;
    std::shared_ptr<const Snapshot> snapshot_;
    const Catalog& catalog_;
    // In option-data.
    bool classes_have_address_;
    bool classes_have_coordinates_;
    std::unordered_map<uint32_t, Precision> precisions_;
};

} // namespace civic
