// The parts of Kea's configuration that decide who gets which address.
#pragma once

#include "catalog/match.h"
#include "common/options.h"

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace civic::cli {

struct Origin {
    std::string file;
    uint32_t line = 0;

    Place place() const { return {file, line}; }
};

struct NamedLocation {
    std::string name;
    Origin origin;
};

struct AddressRange {
    IpAddress first;
    IpAddress last;

    bool holds(const IpAddress& address) const { return !(address < first) && !(last < address); }
};

/// The address after `address`. The highest has none, and stays.
IpAddress successor(const IpAddress& address);

struct KeaSubnet {
    Prefix prefix;
    Origin origin;
    std::vector<AddressRange> pools;
    std::optional<NamedLocation> subnet_location;
    std::optional<NamedLocation> network_location;
    /// Hex that applies to the whole subnet: its own, its shared network's or the server's.
    std::optional<Origin> option_data;
    /// Hex for some of its clients: in its pools and reservations.
    std::vector<Origin> other_option_data;

    SubnetFacts facts() const;
};

/// Why a class is not the same without the relay.
struct RelayNeed {
    std::string cause; ///< As in "tests relay4".
    Origin origin;
};

/// Classes, by name. A template class is here a second time as "SPAWN_name_", for what it spawns.
using RelayClasses = std::map<std::string, RelayNeed, std::less<>>;

struct KeaConfig {
    std::set<unsigned> families; ///< 4 and 6, for the servers that were read.
    std::vector<KeaSubnet> subnets;
    std::vector<NamedLocation> names;
    std::set<std::string> classes;
    RelayClasses relay_classes;
    std::vector<Origin> class_option_data; ///< In classes and global reservations.
    std::vector<Origin> unicast_options;
    bool legacy_catypes = false;
    std::string csv_encoding;

    const KeaSubnet* subnetHolding(const IpAddress& address) const;
    std::set<std::string, std::less<>> namedLocations() const;
    /// `input`, with the hook's parameters where the command line is silent.
    InputOptions applyParameters(InputOptions input) const;
};

KeaConfig readKeaConfigs(const std::vector<std::string>& paths, Diagnostics& diagnostics);

} // namespace civic::cli
