// The values of format= for GET /v1/location. A new one is one row of the table.
#pragma once

#include "server/formats/call_location.h"

#include <string>
#include <string_view>
#include <vector>

namespace civic::server {

/// All that a format may write from.
struct Telling {
    const LocatedDevice& device;
    const CallLocation& location;
    bool to_user;             ///< Otherwise a phone is asking, which learns only its location.
    std::string_view element; ///< For the format `value`.
};

struct LocationFormat {
    std::string_view name;
    std::string_view media_type;
    /// Empty if the location lacks what the format is for, such as an ELIN. Plain text has no line
    /// end, since a PBX uses it as it comes.
    std::string (*write)(const Telling&);
};

/// The first is json, the default.
const std::vector<LocationFormat>& locationFormats();

/// Whether `name` will do for element=.
bool isElementName(std::string_view name);

/// The body of an error in json. `device` is one with no location, and may be null.
std::string jsonError(const std::string& message, const LocatedDevice* device = nullptr);

} // namespace civic::server
