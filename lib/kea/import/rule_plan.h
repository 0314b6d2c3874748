// Chooses the rules that give each client what option-data gives it.
//
// Kea ranks a reservation, pool, subnet, shared network, class and the server in that order, and a
// reservation holds only in its subnet. Our client and class rules hold everywhere, in both
// protocols, above any prefix. So rules are tried from the strongest down, and one is left out if
// it would reach a client that now gets anything else. Those clients then count against each weaker
// rule.
#pragma once

#include "kea/import/option_levels.h"

namespace civic {

struct PlannedRule {
    std::string key;
    const GivenAddress* given;
};

/// Reports each address that some of its clients would not get by these rules.
std::vector<PlannedRule> planRules(const OptionLevels& levels, Diagnostics& diagnostics);

} // namespace civic
