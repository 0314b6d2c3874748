// A catalog's rules, and the indexes by which a client's is found.
#pragma once

#include "base/provenance.h"
#include "catalog/arena.h"
#include "catalog/key_index.h"
#include "catalog/rule_presence.h"
#include "catalog/source_files.h"
#include "catalog/switches.h"

#include <array>
#include <cstdint>
#include <deque>
#include <string_view>
#include <vector>

namespace civic {

struct CatalogRule {
    KeptText key;
    Source source;
    uint32_t location = 0;     ///< In the catalog's locations.
    uint32_t owner = NONE;     ///< In its switches, if the rule names a switch or gives a style.
    uint32_t port_name = NONE; ///< In its port names, if the rule is a named port.
    bool conflict = false;     ///< It leads to two places, so its clients get neither.
    Provenance provenance = {};
};

/// A port or switch rule under the loose form of its ids (see looseId()), if that is not its key.
struct LooseRule {
    KeptText key;
    uint32_t rule = 0;
    bool conflict = false; ///< A rule for another place has the same loose form.
};

/// What the operator called switches and ports. A rule's key does not show that.
struct RuleNames {
    SwitchTable switches;
    std::vector<std::string_view> ports; ///< As the files spell them, each once.

    Rule spelt(const CatalogRule& rule) const {
        Rule result = Rule::fromKey(rule.key);
        result.owner = rule.owner != NONE ? &switches.all()[rule.owner].cells : nullptr;
        result.port_name = rule.port_name != NONE ? ports[rule.port_name] : "";
        return result;
    }
};

struct IndexedRules {
    std::deque<CatalogRule> all; ///< By location, and then by key.
    KeyIndex index;              ///< Of the first rule with each key.
    std::deque<LooseRule> loose;
    KeyIndex loose_index;
    RulePresence presence;
    std::array<std::vector<uint8_t>, 2> prefix_lengths; ///< In use for v6 and v4, longest first.
};

} // namespace civic
