// What keeps clients from a wrong address without being a rule: a dispute, or a switch that has no
// rule. A conversion must carry these over soundly, and not just happen to serve everyone alike.
//
// For example, s1 and s2 have the same ids and different styles, so the first of them reads every
// circuit-id. The written file may well have the same one first, and read back as the same. But
// sorting its rows would change whom it serves, so the operator is asked to mend the dispute.
#pragma once

#include "catalog/catalog.h"

#include <optional>

namespace civic {

/// The rule's switch, if another switch has the same ids.
const Switch* disputedSwitchOf(const Catalog& catalog, const CatalogRule& rule);

/// The first dispute that must be mended before a conversion, or null. In XML that is any dispute.
/// A table may keep one between firm rules that go by names, if their switches read ids alike.
const CatalogRule* firstDisputeToMend(const Catalog& catalog, bool to_table);

/// A switch that was not written because it has no rule, and a rule on which it has an effect.
struct LostSwitch {
    const Switch* lost;
    const CatalogRule* affected;
    /// The switch makes that rule match in any letter case. Otherwise it keeps clients from it.
    bool folds_case;
};

std::optional<LostSwitch> firstLostSwitch(const Catalog& original, const Catalog& copy);

} // namespace civic
