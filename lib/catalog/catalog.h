// Every location with its finished payload, and every rule indexed. Built by load(), then only
// read.
#pragma once

#include "base/diagnostics.h"
#include "catalog/arena.h"
#include "catalog/key_index.h"
#include "catalog/payload.h"
#include "catalog/rule_presence.h"
#include "catalog/switches.h"
#include "model/site.h"

#include <array>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

struct Source {
    uint32_t file = 0;
    uint32_t line = 0;
};

struct Entry {
    KeptText id;
    Payload payload; ///< Empty if the location has an error.
    Source source;
    uint32_t first_rule = 0;
    uint32_t rule_count = 0;
    bool has_children = false;
    bool generated_id = false;
    bool tentative = false; ///< See RowTraits.
    uint32_t site = 0;      ///< In the catalog's sites.

    /// No client can tell that the row is there.
    bool isSkipped() const { return tentative && payload.empty() && rule_count == 0; }
};

/// A site with its options encoded. Each is empty if there is no position.
struct CatalogSite : Site {
    std::string_view geoloc;  ///< Options 144 and 63.
    std::string_view geoconf; ///< Option 123.

    bool sendsSameAs(const CatalogSite& other) const {
        return geoloc == other.geoloc && geoconf == other.geoconf && elin == other.elin;
    }
};

struct CatalogRule {
    KeptText key;
    Source source;
    uint32_t location = 0;
    uint32_t owner = NONE;     ///< In the catalog's switches, if the rule was given by name.
    uint32_t port_name = NONE; ///< In the catalog's port_names.
    bool conflict = false;     ///< It leads to two places, so its clients get neither.
    bool lenient = false;      ///< See PlacedSwitch.
    bool everyday = false;     ///< From a table's everyday column, so it gives way to any other.
};

/// A port or switch rule under the loose form of its ids, where that differs from its key.
struct LooseRule {
    KeptText key;
    uint32_t rule = 0;
    bool conflict = false; ///< A rule for another place has the same loose form.
};

struct Catalog {
    Catalog() = default;
    Catalog(const Catalog&) = delete; // The views would point into the original's arena.
    Catalog& operator=(const Catalog&) = delete;

    Arena arena;
    std::vector<std::string> files;  ///< All that were read; a workbook once for each sheet.
    std::vector<std::string> labels; ///< What messages call each: for a sheet, "path[sheet]".
    std::vector<Entry> locations;
    std::vector<CatalogSite> sites{1}; ///< The first is empty. Rooms share their building's.
    bool has_coordinates = false;
    std::deque<CatalogRule> rules; ///< Those of one location are together.
    KeyIndex location_index;
    KeyIndex rule_index;
    std::deque<LooseRule> loose_rules;
    KeyIndex loose_index;
    SwitchTable switches;
    std::vector<std::string_view> port_names; ///< As the files spell them, each once.

    RulePresence shapes;
    std::array<std::vector<uint8_t>, 2> prefix_lengths; ///< In use for v6 and v4, longest first.
    /// Some rules could not be read, so their clients would get the default's address.
    bool default_suspended = false;
    std::string digest;

    Place place(Source source) const { return {labels[source.file], source.line}; }
    bool has(RuleKind kind) const { return shapes.has(kind); }
    /// A switch with no rule counts too: its relay keeps its clients from another switch's ports.
    bool namesRelays() const { return shapes.namesRelays() || switches.anyWithRelay(); }
    bool hasPortRules() const { return has(RuleKind::Port) || has(RuleKind::NamedPort); }
    bool hasRelayRules() const { return shapes.has(GoesBy::RelayIds); }
    bool hasClientRules() const { return hasRelayRules() || shapes.has(GoesBy::Device); }

    const CatalogSite& siteOf(const Entry& location) const { return sites[location.site]; }
    bool sendAlike(const Entry& a, const Entry& b) const {
        return a.payload == b.payload && siteOf(a).sendsSameAs(siteOf(b));
    }

    uint32_t findLocation(std::string_view id) const {
        return location_index.find(id, [this](uint32_t i) { return locations[i].id; });
    }

    const CatalogRule* findRule(const RuleKey& key) const {
        const uint32_t found =
            rule_index.find(key.view(), [this](uint32_t i) { return rules[i].key; });
        return found == NONE ? nullptr : &rules[found];
    }

    const LooseRule* findLooseRule(const RuleKey& key) const {
        const uint32_t found =
            loose_index.find(key.view(), [this](uint32_t i) { return loose_rules[i].key; });
        return found == NONE ? nullptr : &loose_rules[found];
    }

    /// The rule with the names that the operator gave it.
    Rule spelt(const CatalogRule& rule) const {
        Rule result = Rule::fromKey(rule.key);
        result.owner = rule.owner != NONE ? &switches.all()[rule.owner].cells : nullptr;
        result.port_name = rule.port_name != NONE ? port_names[rule.port_name] : "";
        return result;
    }

    std::vector<Rule> rulesOf(const Entry& location) const {
        std::vector<Rule> result;
        for (uint32_t i = 0; i < location.rule_count; ++i) {
            result.push_back(spelt(rules[location.first_rule + i]));
        }
        return result;
    }
};

} // namespace civic
