// Indexes the rules, and so finds those that lead to two places.
//
// Each rule goes in under its key. A rule with ids also goes in under their loose form, if that
// differs: remote-id="00:00:5e:00:53:01" is 17 characters, and its loose form is the six octets
// that a switch may send. Two rules may then be in dispute only in their loose forms. A client that
// sends exactly the ids of one still gets that one's address.
#pragma once

#include "load/link_rules.h"

namespace civic {

/// The locations must have their payloads, and the weak rules must be settled.
IndexedRules indexRules(std::deque<LinkedRule> rules, const RuleNames& names,
                        const LocationTable& locations, LoadContext& context);

} // namespace civic
