#include "base/hex.h"

#include "base/text.h"

namespace civic {
namespace {

constexpr std::string_view DIGITS = "0123456789abcdef";

bool appendGroup(std::string_view group, bool alone, std::string& octets) {
    if (equalNoCase(group.substr(0, 2), "0x")) {
        group.remove_prefix(2);
    }
    // dhclient drops an octet's leading zero, as in 2:55:53. Any other odd number of digits means
    // that a digit was lost.
    const bool short_octet = group.size() == 1 && !alone;
    if (group.size() % 2 != 0 && !short_octet) {
        return false;
    }
    size_t octet = 0;
    for (size_t i = 0; i < group.size(); ++i) {
        const size_t digit = DIGITS.find(lower(group[i]));
        if (digit == std::string_view::npos) {
            return false;
        }
        octet = octet * 16 + digit;
        if (i % 2 == 1 || short_octet) {
            octets += static_cast<char>(octet);
            octet = 0;
        }
    }
    return true;
}

} // namespace

std::string toHex(std::string_view octets, std::string_view separator) {
    std::string text;
    text.reserve(octets.size() * (2 + separator.size()));
    for (size_t i = 0; i < octets.size(); ++i) {
        if (i > 0 && !separator.empty()) {
            text += separator;
        }
        text += DIGITS[octetAt(octets, i) / 16];
        text += DIGITS[octetAt(octets, i) % 16];
    }
    return text;
}

std::optional<std::string> parseHex(std::string_view text, size_t* fault) {
    const std::vector<std::string_view> groups = split(text, " \t\r\n:-.,");
    std::string octets;
    for (const std::string_view group : groups) {
        if (!appendGroup(group, groups.size() == 1, octets)) {
            if (fault != nullptr) {
                *fault = static_cast<size_t>(group.data() - text.data());
            }
            return std::nullopt;
        }
    }
    return octets;
}

} // namespace civic
