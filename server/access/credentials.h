// The name and password in an Authorization header (RFC 7617).
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace civic::server {

struct Credentials {
    std::string name;
    std::string password;
};

/// Nothing for any scheme but Basic, such as a token that a phone sends unasked. A Basic header
/// that cannot be read gives an empty name, which no user has.
std::optional<Credentials> credentialsIn(std::string_view authorization);

} // namespace civic::server
