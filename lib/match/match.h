// Finds the rule that wins for a client. What the client then gets is for decision.h to say.
#pragma once

#include "catalog/catalog.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// What the relay or switch nearest the client said, as octets. Empty for what it did not say.
struct RelayIds {
    std::string circuit_id;
    std::string remote_id;
    std::string relay;

    bool empty() const { return circuit_id.empty() && remote_id.empty() && relay.empty(); }
    friend bool operator==(const RelayIds& a, const RelayIds& b) {
        return a.circuit_id == b.circuit_id && a.remote_id == b.remote_id && a.relay == b.relay;
    }
};

struct ClientFacts {
    RelayIds ids;
    std::string hw_address;
    std::string duid;
    std::vector<std::string> classes; ///< In the order in which Kea assigned them.
    std::optional<IpAddress> address;
    bool ids_unknown = false; ///< They are in a lease that cannot be read.
    /// Only in an operator's question, until applyNames() has made ids of them.
    std::string switch_name = {};
    std::string interface = {};

    /// As in circuit-id="Gi1/0/7" relay="192.0.2.1", spelt as the files take them.
    std::string text() const;
};

/// The client's subnet in Kea, and the "civic-location" of it and of its shared network.
struct SubnetFacts {
    std::optional<Prefix> prefix;
    std::optional<std::string> subnet_location;
    std::optional<std::string> network_location;
};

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
    bool byPort() const;
    bool isBy(RuleKind kind) const {
        return rule != nullptr && Rule::fromKey(rule->key).kind == kind;
    }
};

/// Each is empty where the files do not tell.
struct PortName {
    std::string switch_name;
    std::string port; ///< As a wiremap's cell would hold it.

    /// `switch` and `port`, where they are known.
    std::vector<std::pair<std::string, std::string>> members() const;
};

PortName nameOfPort(const Catalog& catalog, const RelayIds& ids);

/// ClientFacts::text(), and then the switch and the port by name, where they have one.
std::string describe(const Catalog& catalog, const ClientFacts& client);

/// By port, device, class or switch. The client's address is not read.
std::optional<Match> matchClient(const Catalog& catalog, const ClientFacts& client);
Match matchNetwork(const Catalog& catalog, const ClientFacts& client, const SubnetFacts& subnet);

/// The winning rule in words, and where it stands. For a match with a rule or a user-context.
std::string ruleText(const Catalog& catalog, const Match& match);
std::string sourceText(const Catalog& catalog, const Match& match);

/// Which location and by which rule, or why there is none.
std::string explain(const Catalog& catalog, const Match& match);

} // namespace civic
