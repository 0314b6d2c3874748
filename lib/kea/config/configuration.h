// The parts of Kea's configuration that decide who gets which address.
#pragma once

#include "kea/config/address_range.h"
#include "kea/config/config_origin.h"
#include "match/match.h"

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace civic {

struct NamedLocation {
    std::string name;
    ConfigOrigin origin;
};

/// An entry of option-data that gives the address or the coordinates.
struct OptionEntry {
    ConfigOrigin origin;
    bool is_address = false;
    std::vector<std::string> classes; ///< If there are any, it is for their clients only.
};
using OptionEntries = std::vector<OptionEntry>;

/// By the type of the identifier, as in "hw-address", and its octets.
using Reservations = std::map<std::pair<std::string, std::string>, OptionEntries>;

struct KeaPool {
    AddressRange range;
    OptionEntries options;
};

struct KeaServer {
    unsigned family = 4;
    OptionEntries options;
    std::map<std::string, OptionEntries> class_options;
    Reservations reservations;
    std::vector<std::string> identifier_types; ///< In the order in which Kea tries them.
};

struct KeaSubnet {
    Prefix prefix;
    ConfigOrigin origin;
    size_t server = 0; ///< In the configuration's servers.
    std::optional<NamedLocation> subnet_location = {};
    std::optional<NamedLocation> network_location = {};
    OptionEntries options = {}; ///< Its own, and then its shared network's.
    std::vector<KeaPool> pools = {};
    OptionEntries prefix_pool_options = {};
    Reservations reservations = {};
    bool uses_own_reservations = true;
    bool uses_global_reservations = false;

    SubnetFacts facts() const;
};

/// Why a class is not the same without the relay.
struct RelayNeed {
    std::string cause; ///< As in "tests relay4".
    ConfigOrigin origin;
};

/// Classes, by name. A template class is here a second time as "SPAWN_name_", for what it spawns.
using RelayClasses = std::map<std::string, RelayNeed, std::less<>>;

struct KeaConfig {
    std::set<unsigned> families; ///< 4 and 6, for the servers that were read.
    std::vector<KeaServer> servers;
    std::vector<KeaSubnet> subnets;
    std::vector<NamedLocation> names;
    std::set<std::string> classes;
    RelayClasses relay_classes;
    std::vector<ConfigOrigin> unicast_options;
    bool legacy_catypes = false;
    std::string csv_encoding;

    const KeaSubnet* subnetHolding(const IpAddress& address) const;
    std::set<std::string, std::less<>> namedLocations() const;
};

KeaConfig readKeaConfigs(const std::vector<std::string>& paths, Diagnostics& diagnostics);

} // namespace civic
