// Reads a HELD locationRequest (RFC 5985), with its device's identity (RFC 6155).
//
// Phones add elements of their makers' or their administrators' invention, so all that is unknown
// is passed over, together with whatever is inside it.
#pragma once

#include "server/access/naming.h"
#include "server/formats/presence.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic::server {

constexpr std::string_view NS_HELD = "urn:ietf:params:xml:ns:geopriv:held";
constexpr std::string_view NS_HELD_ID = "urn:ietf:params:xml:ns:geopriv:held:id";

struct HeldError {
    std::string code;
    std::string message;
};

struct HeldRequest {
    std::optional<HeldError> error;  ///< If it is no request that we can answer.
    std::vector<LocationType> types; ///< In the order asked for. Empty for any.
    bool exact = false;
    Naming naming;
};

HeldRequest readHeldRequest(std::string_view body);

} // namespace civic::server
