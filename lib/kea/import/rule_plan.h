// Chooses the rules that give each client what option-data gives it.
//
// Kea ranks a reservation, pool, subnet, shared network, class and the server in that order, and a
// reservation holds only in its subnet. Our client and class rules hold everywhere, in both
// protocols, above any prefix. So rules are tried from the strongest down, and one is left out if
// it would reach a client that gets anything else from option-data. The clients that it was meant
// for then count against each weaker rule.
//
// For example, the class "phones" gives room 1, the subnet A gives room 2, and the server gives
// room 3, which is what the subnet B inherits.
//
//     class phones   is left out, as it would move the phones in A from room 2 to room 1
//     subnet A       is written, as every client there gets room 2
//     subnet B       is left out, as it would move the phones in B from room 1 to room 3
#pragma once

#include "kea/import/option_levels.h"

namespace civic {

struct PlannedRule {
    std::string key;
    const GivenAddress* given;
};

/// Reports each address that some of its clients would not get by these rules. `levels` must be
/// whole, and have a server.
std::vector<PlannedRule> planRules(const OptionLevels& levels, Diagnostics& diagnostics);

} // namespace civic
