// What is known of a client, as the rules need it. A packet, a lease and an operator's question
// all come down to these.
#pragma once

#include "base/ip.h"
#include "model/rule.h"

#include <array>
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
    SwitchId switchId() const { return {remote_id, relay}; }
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
    bool ids_unknown = false; ///< The relay's ids are in a lease that cannot be read.
    /// Only in an operator's question, until applyNames() has made ids of them.
    std::string switch_name = {};
    std::string interface = {};

    /// As in circuit-id="Gi1/0/7" relay="192.0.2.1", spelt as the files take them.
    std::string text() const;
};

/// A kind of rule that names one device, and the fact that its value must equal.
struct DeviceId {
    RuleKind kind;
    std::string ClientFacts::*octets;
};

inline constexpr std::array DEVICE_IDS{
    DeviceId{RuleKind::HwAddress, &ClientFacts::hw_address},
    DeviceId{RuleKind::Duid, &ClientFacts::duid},
};

/// The facts that an operator may give in a question.
constexpr std::array<std::string_view, 8> LOOKUP_KEYS{
    "ip", "circuit-id", "remote-id", "relay", "hw-address", "duid", "switch", "interface"};

/// The client's subnet in Kea, and the "civic-location" of that subnet and of its shared network.
struct SubnetFacts {
    std::optional<Prefix> prefix;
    std::optional<std::string> subnet_location;
    std::optional<std::string> network_location;
};

} // namespace civic
