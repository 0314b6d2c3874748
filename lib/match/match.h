// Finds the rule that wins for a client. What the client then gets is for decision.h to say.
#pragma once

#include "catalog/catalog.h"
#include "match/client_facts.h"

#include <optional>
#include <string>

namespace civic {

struct Match {
    enum class Status : uint8_t {
        Found,
        NoRule,
        DefaultSuspended,
        DefaultYields, ///< To the address in option-data.
        Broken,        ///< The location has an error.
        Conflict,      ///< The rule is in two locations.
        UnknownName,   ///< A user-context names a location that does not exist.
        IdsUnknown,    ///< A port or switch rule might win, if the client's ids were known.
    };

    Status status = Status::NoRule;
    uint32_t location = NONE;
    const CatalogRule* rule = nullptr; ///< Null for a user-context.
    bool from_shared_network = false;
    std::string name; ///< What the user-context said, for UnknownName.

    /// Whether a port rule decided, by name or by circuit-id.
    bool byPort() const { return isBy(RuleKind::Port) || isBy(RuleKind::NamedPort); }
    bool isBy(RuleKind kind) const { return rule != nullptr && Rule::kindOf(rule->key) == kind; }
};

/// By port, device, class or switch, as ranking.h orders them. The client's address is not read.
std::optional<Match> matchClient(const Catalog& catalog, const ClientFacts& client);
/// For a client that has no such rule.
Match matchNetwork(const Catalog& catalog, const ClientFacts& client, const SubnetFacts& subnet);

} // namespace civic
