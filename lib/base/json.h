// JSON for output: keys stay in the order given.
#pragma once

#include <nlohmann/json.hpp>

#include <string>

namespace civic {

using Json = nlohmann::ordered_json;

/// A file name need not be UTF-8, and must not cost the whole report.
inline std::string jsonText(const Json& value, int indent) {
    return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

} // namespace civic
