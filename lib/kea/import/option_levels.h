// The civic addresses that a Kea configuration gives by option-data, at each of its levels.
#pragma once

#include "address/address.h"
#include "kea/config/configuration.h"

#include <deque>

namespace civic {

/// What one level of the configuration gives its clients.
struct Given {
    Origin origin;
    std::string name; ///< Of the level, as in "subnet 192.0.2.0/24".
    Address address;
    std::string payload;     ///< Our encoding of it. Empty if what the clients get is not known.
    bool is_refused = false; ///< With an error, and no level refers to it.
};

// Below, a null Given means that the level gives nothing, and the next one's applies.

struct HexHost {
    const Given* given = nullptr;
    std::string rule; ///< The key of the rule for its identifier; empty if there can be none.
    bool is_port = false;
    std::vector<IpAddress> addresses; ///< That are its alone.
};

struct HexHosts {
    std::vector<HexHost> all;
    std::map<std::string, const Given*> by_rule;
};

struct HexPool {
    AddressRange range;
    const Given* given = nullptr;
};

struct HexSubnet {
    Prefix prefix;
    const Given* own = nullptr; ///< The subnet's, or else its shared network's.
    std::vector<HexPool> pools; ///< Only those that give something.
    std::vector<const Given*> prefix_pools;
    HexHosts hosts;
    bool has_global_hosts = false;
    std::vector<const Given*> doubts; ///< Each may override any level here, as never-send does.
};

struct HexServer {
    const Given* global = nullptr;
    std::map<std::string, const Given*> classes; ///< All that it names.
    HexHosts hosts;
    std::vector<HexSubnet> subnets;
};

struct HandWritten {
    std::deque<Given> givens;
    std::vector<HexServer> servers;
    bool whole = true; ///< False if a file, subnet or pool could not be read.
};

/// Reports each entry that does not give one known address.
void readHandWritten(const std::vector<std::string>& paths, HandWritten& result,
                     Diagnostics& diagnostics);

} // namespace civic
