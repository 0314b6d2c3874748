// A client to ask two catalogs about, and what came of asking.
#pragma once

#include "catalog/catalog.h"
#include "match/client_facts.h"

#include <functional>
#include <string>

namespace civic {

/// A client, and all that Kea knows about it.
struct Probe {
    ClientFacts client;
    SubnetFacts subnet;
    bool has_option_data = false;
    /// A rule with no length competes for the address, and the probe is in no subnet that it names.
    bool avoids_start = false;

    /// What sets it apart, to follow a rule's name, as in ", if Kea's subnet is 10.0.0.0/24".
    /// Empty if nothing does that an operator needs to know.
    std::string apartFrom(const Probe& usual) const;
};

/// What came of asking both catalogs about a probe.
struct Trial {
    bool differs = false;
    /// The rule of another rank that gave the same answer in the other catalog, if one did.
    const CatalogRule* stand_in = nullptr;
    bool hidden = false; ///< Other rules than the one in question decide in both catalogs.
};

using Attempt = std::function<Trial(const Probe&)>;

/// The client that an operator has in mind with the rule.
Probe usualClientOf(const Catalog& catalog, const CatalogRule& rule);

} // namespace civic
