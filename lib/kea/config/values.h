// Looks values up in Kea's configuration. It is for Kea to refuse a value of the wrong type, so
// here such a value counts as absent: textIn() gives "" for a number, and listIn() an empty list.
#pragma once

#include "kea/config/address_range.h"
#include "kea/config/json_dialect.h"

#include <functional>

namespace civic {

const nlohmann::json& member(const nlohmann::json& object, std::string_view key);
const nlohmann::json& listIn(const nlohmann::json& object, std::string_view key);
std::string textIn(const nlohmann::json& object, std::string_view key);
std::vector<std::string> textsIn(const nlohmann::json& object, std::string_view key);

/// Reads "192.0.2.10 - 192.0.2.99" or "192.0.2.0/25".
std::optional<AddressRange> parsePool(std::string_view text);

/// `option` is an entry of option-data, and `family` is 4 or 6.
bool isOption(const nlohmann::json& option, unsigned family, std::string_view name, unsigned code);
bool isCivicOption(const nlohmann::json& option, unsigned family);

/// The parameters of the hook libdhcp_NAME.so, or a JSON null if it is not loaded.
const nlohmann::json& hookParameters(const nlohmann::json& server, std::string_view name);

/// The subnet's prefix. If it has none that is valid, reports that and gives nothing.
std::optional<Prefix> prefixOf(const KeaJson& file, const nlohmann::json& subnet,
                               Diagnostics& diagnostics);

/// Visits each file's Dhcp4 and Dhcp6, with its family.
void forEachServer(
    const std::vector<std::string>& paths, Diagnostics& diagnostics,
    const std::function<void(const KeaJson&, const nlohmann::json&, unsigned)>& visit);

struct SubnetEntry {
    const nlohmann::json* subnet;
    const nlohmann::json* network; ///< Null outside a shared network.
};

/// The server's own subnets, and then those of its shared networks.
std::vector<SubnetEntry> subnetsOf(const nlohmann::json& server, unsigned family);

} // namespace civic
