// Octets to and from hex. Throughout lib/, octets are held in std::string.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace civic {

/// Lower case, with `separator` between octets.
std::string toHex(std::string_view octets, std::string_view separator = "");

/// Reads any usual spelling: 0a1b, 0x0A1B, "0a 1b", a:1b, 0a-1b, 0a1b.2c3d, "0x0a, 0x1b".
/// On failure, `fault` receives the position of the group of digits that is wrong.
std::optional<std::string> parseHex(std::string_view text, size_t* fault = nullptr);

} // namespace civic
