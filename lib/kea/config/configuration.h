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

/// The "civic-location" in the user-context of a subnet or shared network.
struct NamedLocation {
    std::string name;
    ConfigOrigin origin;
};

/// An entry of option-data that gives the address or the coordinates.
struct OptionEntry {
    ConfigOrigin origin;
    bool is_address = false;
    /// If there are any, the entry is sent only to their members.
    std::vector<std::string> classes;
};
using OptionEntries = std::vector<OptionEntry>;

/// Each reservation's entries, by the type of its identifier, as in "hw-address", and the
/// identifier's octets.
using Reservations = std::map<std::pair<std::string, std::string>, OptionEntries>;

struct KeaPool {
    AddressRange range;
    OptionEntries options;
};

/// What one Dhcp4 or Dhcp6 sets outside its subnets.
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
    size_t server = 0; ///< A position in KeaConfig::servers.
    std::optional<NamedLocation> subnet_location = {};
    std::optional<NamedLocation> network_location = {};
    OptionEntries options = {}; ///< The subnet's, and then its shared network's.
    std::vector<KeaPool> pools = {};
    OptionEntries prefix_pool_options = {};
    Reservations reservations = {};
    bool uses_own_reservations = true;
    bool uses_global_reservations = false;

    SubnetFacts facts() const;
};

/// Why a client may drop out of a class when it renews without passing the relay.
struct RelayNeed {
    std::string cause; ///< As in "tests relay4".
    ConfigOrigin origin;
};

/// The classes that need the relay, by name. A template class "t" is also here as "SPAWN_t_", which
/// is how the names of the classes that it spawns begin.
using RelayClasses = std::map<std::string, RelayNeed, std::less<>>;

struct KeaConfig {
    std::set<unsigned> families; ///< 4 and 6, for the servers that were read.
    std::vector<KeaServer> servers;
    std::vector<KeaSubnet> subnets;
    std::vector<NamedLocation> names;
    std::set<std::string> classes;
    RelayClasses relay_classes;
    std::vector<ConfigOrigin> unicast_options;
    /// These two are the hook's parameters.
    bool legacy_catypes = false;
    std::string csv_encoding;

    /// The smallest subnet that holds the address, or null.
    const KeaSubnet* subnetHolding(const IpAddress& address) const;
    std::set<std::string, std::less<>> namedLocations() const;
};

KeaConfig readKeaConfigs(const std::vector<std::string>& paths, Diagnostics& diagnostics);

} // namespace civic
