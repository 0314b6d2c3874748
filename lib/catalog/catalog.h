// Every location with its finished payload, and every rule indexed. A CatalogBuilder makes one
// whole, and nothing can change it afterwards, so any number of threads may read it.
//
//     const CatalogRule* const rule = catalog.findRule(RuleKey({RuleKind::Class, "phones"}));
//     const std::string octets = catalog.locationOf(*rule).payload.octets();
#pragma once

#include "base/checkpoint.h"
#include "base/diagnostics.h"
#include "catalog/locations.h"
#include "catalog/rules.h"

#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

class Catalog {
public:
    struct Contents {
        Arena arena; ///< Holds the text that the other members point to.
        SourceFiles files;
        LocationTable locations;
        RuleNames names;
        IndexedRules rules;
        bool default_suspended = false;
    };

    /// For when no load could be made: it has no rule, and no digest.
    Catalog();
    /// Takes the digest.
    Catalog(Contents contents, const Checkpoint& checkpoint);
    Catalog(const Catalog&) = delete;
    Catalog& operator=(const Catalog&) = delete;
    ~Catalog();

    /// See digest.h.
    const std::string& digest() const { return digest_; }
    /// All that were read; a workbook once for each sheet.
    const std::vector<std::string>& files() const { return contents_.files.paths(); }
    Place place(Source source) const { return contents_.files.place(source); }

    // Locations.
    const std::vector<Entry>& locations() const { return contents_.locations.all(); }
    /// The position of that id, or NONE.
    uint32_t findLocation(std::string_view id) const { return contents_.locations.find(id); }
    const CatalogSite& siteOf(const Entry& location) const {
        return contents_.locations.sites()[location.site];
    }
    bool hasCoordinates() const { return contents_.locations.hasCoordinates(); }
    bool sendAlike(const Entry& a, const Entry& b) const {
        return contents_.locations.sendAlike(a, b);
    }

    // Rules.
    const std::deque<CatalogRule>& rules() const { return contents_.rules.all; }
    const Entry& locationOf(const CatalogRule& rule) const { return locations()[rule.location]; }
    /// The position of the first rule with that key, which is the one that clients find; or NONE.
    uint32_t positionOfRule(std::string_view key) const {
        return contents_.rules.index.find(key, [this](uint32_t i) { return rules()[i].key; });
    }
    const CatalogRule* findRule(const RuleKey& key) const {
        const uint32_t found = positionOfRule(key.view());
        return found == NONE ? nullptr : &rules()[found];
    }
    const LooseRule* findLooseRule(const Rule& loose) const;
    /// The lengths of the prefixes in that address's family, longest first.
    const std::vector<uint8_t>& prefixLengthsFor(const IpAddress& address) const {
        return contents_.rules.prefix_lengths[address.isV4() ? 1 : 0];
    }
    /// Some rule could not be read, and the default must not catch that rule's clients.
    bool isDefaultSuspended() const { return contents_.default_suspended; }

    // Which rules there are.
    bool has(RuleKind kind) const { return contents_.rules.presence.has(kind); }
    bool has(RuleKind kind, SwitchBy by) const { return contents_.rules.presence.has(kind, by); }
    bool hasPortRules() const { return has(RuleKind::Port) || has(RuleKind::NamedPort); }
    bool hasRelayRules() const { return contents_.rules.presence.has(GoesBy::RelayIds); }
    bool hasClientRules() const {
        return hasRelayRules() || contents_.rules.presence.has(GoesBy::Device);
    }
    /// Whether a client's relay can matter. A switch with no rule counts too: see shields.h.
    bool namesRelays() const {
        return contents_.rules.presence.namesRelays() || switches().anyWithRelay();
    }

    // What the operator called things.
    const SwitchTable& switches() const { return contents_.names.switches; }
    const std::vector<std::string_view>& portNames() const { return contents_.names.ports; }
    /// `rule` must have an owner.
    const Switch& ownerOf(const CatalogRule& rule) const { return switches().all()[rule.owner]; }
    Rule spelt(const CatalogRule& rule) const { return contents_.names.spelt(rule); }
    std::vector<Rule> rulesOf(const Entry& location) const;

private:
    Contents contents_;
    std::string digest_;
};

} // namespace civic
