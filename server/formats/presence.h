// The PIDF-LO that goes into a call (RFC 4119, RFC 5491).
//
// It differs from the command's. The address and the shape each have a tuple, because Asterisk
// loses an address that follows a shape in one tuple. Every prefix is declared on <presence> or
// below it, so that a proxy can cut that element out of a HELD response. It has no indentation,
// since it must fit in a SIP request.
#pragma once

#include "server/formats/call_location.h"

#include <ctime>
#include <vector>

namespace civic::server {

enum class LocationType : uint8_t { Civic, Geodetic, Uri };

/// What makes each document different.
struct Stamp {
    std::time_t time = 0;
    std::string pseudonym;

    /// The pseudonym is random, so that it tells nothing of the device and links no two calls.
    static Stamp fresh();
};

/// Whether presence() can write a tuple of that type.
bool has(const CallLocation& location, LocationType type);

/// The <presence> element, with a tuple for each of `types` that the location has, in that order.
std::string presence(const CallLocation& location, const std::vector<LocationType>& types,
                     const Stamp& stamp);

} // namespace civic::server
