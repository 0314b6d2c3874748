// The civic addresses that a Kea configuration gives by option-data, at each of its levels.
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
    std::string payload;     ///< Our encoding of it. Empty if what the clients get is not known.
    bool is_refused = false; ///< With an error, and no level refers to it.
};

// Below, a null Given means that the level gives nothing, and the next one's applies.

struct HostLevel {
    const GivenAddress* given = nullptr;
    std::string rule; ///< The key of the rule for its identifier; empty if there can be none.
    bool is_port = false;
    std::vector<IpAddress> addresses; ///< That are its alone.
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
    std::vector<const GivenAddress*>
        doubts; ///< Each may override any level here, as never-send does.
};

struct ServerLevel {
    const GivenAddress* global = nullptr;
    std::map<std::string, const GivenAddress*> classes; ///< All that it names.
    HostLevels hosts;
    std::vector<SubnetLevel> subnets;
};

struct OptionLevels {
    std::deque<GivenAddress> givens;
    std::vector<ServerLevel> servers;
    bool whole = true; ///< False if a file, subnet or pool could not be read.
};

/// Reports each entry that does not give one known address.
void readOptionLevels(const std::vector<std::string>& paths, OptionLevels& result,
                      Diagnostics& diagnostics);

} // namespace civic
