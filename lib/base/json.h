// JSON for reports and for Kea's commands. Keys stay in the order given.
#pragma once

#include <nlohmann/json.hpp>

#include <string>

namespace civic {

using Json = nlohmann::ordered_json;

/// Replaces octets that are not UTF-8, as a file's name may have, and does not throw for them. An
/// `indent` of -1 gives one line.
inline std::string jsonText(const Json& value, int indent) {
    return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

} // namespace civic
