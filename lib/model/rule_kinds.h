// The kinds of rule, with what each is called in the files and how its value is written.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace civic {

/// The numbers are part of the digest, so a new kind goes last. Beside each is its rule's value.
enum class RuleKind : uint8_t {
    Port,         ///< The circuit-id.
    HwAddress,    ///< The address.
    Duid,         ///< The DUID.
    Class,        ///< The name.
    Switch,       ///< None.
    Prefix,       ///< The network's first address.
    NetworkStart, ///< The address at which a Kea subnet starts.
    Default,      ///< None.
    NamedPort,    ///< The port's key in its switch's style.
};

/// What a rule looks at to know its clients.
enum class GoesBy : uint8_t {
    RelayIds, ///< What a switch or relay adds to the packet.
    Device,   ///< What the client says of itself, or Kea says of it.
    Network,
};

/// A value that is written in hex.
struct HexValue {
    size_t fewest_octets;
    size_t most_octets;
    std::string_view noun;
    std::string_view example;
};

struct RuleKindInfo {
    RuleKind kind;
    GoesBy goes_by;
    std::string_view element; ///< In XML.
    std::string_view column;  ///< Of the value, in a table.
    std::optional<HexValue> hex = std::nullopt;
};

/// In the order of RuleKind.
inline constexpr std::array RULE_KINDS{
    RuleKindInfo{RuleKind::Port, GoesBy::RelayIds, "port", "circuit-id"},
    RuleKindInfo{RuleKind::HwAddress, GoesBy::Device, "client", "hw-address",
                 HexValue{6, 20, "a hardware address", "00:00:5e:00:53:01"}},
    RuleKindInfo{RuleKind::Duid, GoesBy::Device, "client", "duid",
                 HexValue{3, 130, "a DUID", "00:03:00:01:00:00:5e:00:53:01"}},
    RuleKindInfo{RuleKind::Class, GoesBy::Device, "class", "class"},
    RuleKindInfo{RuleKind::Switch, GoesBy::RelayIds, "switch", "switch"},
    RuleKindInfo{RuleKind::Prefix, GoesBy::Network, "subnet", "subnet"},
    RuleKindInfo{RuleKind::NetworkStart, GoesBy::Network, "subnet", "subnet"},
    RuleKindInfo{RuleKind::Default, GoesBy::Network, "default", "default"},
    RuleKindInfo{RuleKind::NamedPort, GoesBy::RelayIds, "port", "port"},
};

constexpr const RuleKindInfo& infoOf(RuleKind kind) {
    return RULE_KINDS[static_cast<size_t>(kind)];
}

constexpr GoesBy goesBy(RuleKind kind) {
    return infoOf(kind).goes_by;
}

} // namespace civic
