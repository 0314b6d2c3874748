// Gives each rule its location, its switch and its final key.
//
// A wiremap has the port ge-0/0/7 of sw1, and another file says that sw1 has the remote-id X1 and
// the style juniper. The rule's key is then made of X1 and of that port as the style reads it,
// which is what the matcher will take from a packet.
#pragma once

#include "catalog/locations.h"
#include "catalog/rules.h"
#include "load/pending_rules.h"

#include <deque>
#include <vector>

namespace civic {

/// A rule as the catalog will have it, and what decides the cost of a dispute over it.
struct LinkedRule : CatalogRule {
    bool by_name = false; ///< Its key was made from the name of its port or of its switch.
};

struct LinkedRules {
    std::deque<LinkedRule> all;
    RuleNames names;
};

/// Leaves out the rules that can have no key, after reporting why.
LinkedRules linkRules(PendingRules pending, const std::vector<uint32_t>& location_of_row,
                      LoadContext& context);

/// Puts each location's rules together, in a fixed order and without repeats, and tells each
/// location where they are.
void groupRules(std::deque<LinkedRule>& rules, LocationTable& locations,
                const Checkpoint& checkpoint);

} // namespace civic
