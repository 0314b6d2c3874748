// The values in Kea's configuration. Kea judges it: what has the wrong type is merely absent here.
#pragma once

#include "kea/config/address_range.h"
#include "kea/config/json_dialect.h"

#include <functional>

namespace civic {

const nlohmann::json& member(const nlohmann::json& object, std::string_view key);
const nlohmann::json& listIn(const nlohmann::json& object, std::string_view key);
std::string textIn(const nlohmann::json& object, std::string_view key);
std::vector<std::string> textsIn(const nlohmann::json& object, std::string_view key);

std::optional<AddressRange> parsePool(std::string_view text);

/// `option` is an entry of option-data, and `family` is 4 or 6.
bool isOption(const nlohmann::json& option, unsigned family, std::string_view name, unsigned code);
bool isCivicOption(const nlohmann::json& option, unsigned family);

/// Those of libdhcp_NAME.so; null if it is not loaded.
const nlohmann::json& hookParameters(const nlohmann::json& server, std::string_view name);

/// Gives nothing after an error.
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

std::vector<SubnetEntry> subnetsOf(const nlohmann::json& server, unsigned family);

} // namespace civic
