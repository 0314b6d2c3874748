// The values in Kea's configuration. Kea judges it: what has the wrong type is merely absent here.
#pragma once

#include "config/kea_json.h"

namespace civic::cli {

const nlohmann::json& member(const nlohmann::json& object, std::string_view key);
const nlohmann::json& listIn(const nlohmann::json& object, std::string_view key);
std::string textIn(const nlohmann::json& object, std::string_view key);
std::vector<std::string> textsIn(const nlohmann::json& object, std::string_view key);

std::optional<AddressRange> parsePool(std::string_view text);

/// `option` is an entry of option-data, and `family` is 4 or 6.
bool isOption(const nlohmann::json& option, unsigned family, std::string_view name, unsigned code);
bool isCivicOption(const nlohmann::json& option, unsigned family);

struct SubnetEntry {
    const nlohmann::json* subnet;
    const nlohmann::json* network; ///< Null outside a shared network.
};

std::vector<SubnetEntry> subnetsOf(const nlohmann::json& server, unsigned family);

} // namespace civic::cli
