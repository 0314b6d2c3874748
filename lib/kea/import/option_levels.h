// Reads the civic addresses that Kea's configuration gives by option-data, level by level.
//
// A level is a place where option-data can stand. From the strongest to the weakest, they are a
// reservation, a pool, a subnet, a shared network, a class and the server. A client gets the
// address of the strongest of its levels that has one. Each level is in one of three states:
//
//     Its option-data                  Its GivenAddress
//     has no civic address             is null, so the next weaker level applies
//     has one that can be decoded      has that address, and a payload
//     has bad hex, or never-send       has no payload, since no rule can give its clients the same
//
// For example, if a subnet has an address and one of its pools has bad hex, SubnetLevel::own has a
// payload and the pool's `given` has none. That keeps the subnet from getting a rule, which would
// give the pool's clients an address that they do not have.
#pragma once

#include "address/address.h"
#include "kea/config/configuration.h"

#include <deque>

namespace civic {

/// What one level of the configuration gives its clients.
struct GivenAddress {
    ConfigOrigin origin;
    std::string name; ///< Of the level, as in "subnet 192.0.2.0/24".
    Address address;
    /// Our encoding of the address. Empty if what the clients get is not known.
    std::string payload;
    bool is_refused = false; ///< The entry has an error, and no level points to it.
};

/// A reservation.
struct HostLevel {
    const GivenAddress* given = nullptr;
    std::string rule; ///< The key of the rule for its identifier; empty if there can be none.
    bool is_port = false;
    std::vector<IpAddress> addresses; ///< The reserved ones that no other client can lease.
};

struct HostLevels {
    std::vector<HostLevel> all;
    std::map<std::string, const GivenAddress*> by_rule;
};

struct PoolLevel {
    AddressRange range;
    const GivenAddress* given = nullptr;
};

struct SubnetLevel {
    Prefix prefix;
    const GivenAddress* own = nullptr; ///< The subnet's, or else its shared network's.
    std::vector<PoolLevel> pools;      ///< Only those that give something.
    std::vector<const GivenAddress*> prefix_pools;
    HostLevels hosts;
    bool has_global_hosts = false;
    /// What may overrule any level for clients of this subnet: never-send, a database of
    /// reservations, or a user-context that names a location.
    std::vector<const GivenAddress*> doubts;
};

struct ServerLevel {
    const GivenAddress* global = nullptr;
    /// Every class that the server names, with null for those that give nothing.
    std::map<std::string, const GivenAddress*> classes;
    HostLevels hosts;
    std::vector<SubnetLevel> subnets;
};

struct OptionLevels {
    /// The levels point into this list.
    std::deque<GivenAddress> givens;
    std::vector<ServerLevel> servers;
    bool whole = true; ///< False if a file, subnet or pool could not be read.
};

/// Reports each entry that does not give one known address.
void readOptionLevels(const std::vector<std::string>& paths, OptionLevels& result,
                      Diagnostics& diagnostics);

} // namespace civic
