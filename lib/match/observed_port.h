// What one packet shows about the switch port that its sender is on.
#pragma once

#include "match/client_facts.h"

#include <cstdint>
#include <string_view>

namespace civic {

enum class Route : uint8_t {
    Relayed,
    Unicast,   ///< From a client that has an address, bypassing any relay.
    Broadcast, ///< Or multicast, on Kea's own link.
};

struct ObservedPort {
    Route route = Route::Unicast;
    RelayIds ids;
    bool stashed = false; ///< The packet had no ids: these are from stash-agent-options.
    bool joined = false;  ///< The ids are those of two switches, run together.
};

/// Adds a DHCPv6 relay, given the values of its options 18 and 37 and the octets of its link
/// address. Call it for the outermost relay first, so that the ids of the relay nearest to the
/// client are the ones that remain.
void addRelay6(ObservedPort& seen, std::string_view interface_id, std::string_view remote_id,
               std::string_view link);

enum class Agents : uint8_t { None, One, Several };

/// How many switches or relays wrote option 82, from the options of a DHCPv4 packet as it arrived.
Agents agentsIn(std::string_view options);

} // namespace civic
