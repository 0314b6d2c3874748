// What a switch does to matching by being declared, apart from its own rules.
//
// A packet belongs to the switch that names most of its ids. So with these two, a client with the
// remote-id X1 and the relay 192.0.2.9 is not on a port of sw1, although sw2 has no rule:
//
//     switch,remote-id,relay,port
//     sw1,X1,,Gi1/0/1
//     sw2,X1,192.0.2.9,
//
// We say that sw2 shields its clients from sw1's ports. The digest must count such a switch, and a
// conversion must not lose it.
#pragma once

#include "base/checkpoint.h"
#include "catalog/catalog.h"

#include <vector>

namespace civic {

/// The switch in whose style the ids of a named port's clients are read. It is the rule's own,
/// unless an earlier switch has the same identity.
const Switch& decoderOf(const Catalog& catalog, const CatalogRule& rule);

bool decodeAlike(const Switch& a, const Switch& b);

class Shields {
public:
    explicit Shields(const Catalog& catalog, const Checkpoint& checkpoint = {});

    /// Whether some named port has the identity of this one of the catalog's switches.
    bool hasPorts(const Switch& each) const { return portOf(each) != nullptr; }
    /// A named port of another switch that would take this one's clients if it were not declared.
    const CatalogRule* portKeptFrom(const Switch& shield) const;
    /// For a switch that is known by its name, a rule that is not its own and has that name as its
    /// remote-id. Only because of the switch does that rule match in any letter case.
    const CatalogRule* ruleFoldedBy(const Switch& named) const;
    /// Whether a rule is this switch's, so that writing the rule declares the switch.
    bool ownsRule(const Switch& each) const { return uses_[positionOf(each)].owns_rule; }

private:
    struct Use {
        const CatalogRule* port = nullptr; ///< Kept at the first switch with its identity.
        const CatalogRule* folded = nullptr;
        bool owns_rule = false;
    };

    size_t positionOf(const Switch& each) const {
        return static_cast<size_t>(&each - switches_.all().data());
    }
    const CatalogRule* portOf(const Switch& each) const;
    void findFolded(const Catalog& catalog, const Checkpoint& checkpoint);

    const SwitchTable& switches_;
    std::vector<Use> uses_;                      ///< By position in the catalog's switches.
    const CatalogRule* port_by_relay_ = nullptr; ///< Of a switch that is known by its relay alone.
};

} // namespace civic
