#include "model/class_names.h"

#include "base/hex.h"
#include "base/text.h"

namespace civic {
namespace {

std::string escaped(std::string_view name) {
    constexpr std::string_view PLAIN_MARKS = "!#$&*+-./:?@^_|~";
    std::string result;
    for (const char c : name) {
        if (isLetter(c) || isDigit(c) || PLAIN_MARKS.find(c) != std::string_view::npos) {
            result += c;
        } else {
            result += c == '%' ? "%%" : "%" + toHex({&c, 1});
        }
    }
    return result;
}

/// A percent sign that starts no escape stays as it is.
std::string unescaped(std::string_view name) {
    std::string result;
    while (!name.empty()) {
        const std::optional<std::string> octet =
            name[0] == '%' && name.size() >= 3 ? parseHex(name.substr(1, 2)) : std::nullopt;
        if (octet) {
            result += *octet;
            name.remove_prefix(3);
        } else {
            result += name[0];
            name.remove_prefix(startsWith(name, "%%") ? 2 : 1);
        }
    }
    return result;
}

} // namespace

std::optional<std::string> otherSpellingOfClass(std::string_view name) {
    if (!startsWith(name, "VENDOR_CLASS_") && !startsWith(name, "SPAWN_")) {
        return std::nullopt;
    }
    std::string if_plain = escaped(name);
    if (if_plain == name) {
        return std::nullopt;
    }
    std::string if_escaped = unescaped(name);
    return escaped(if_escaped) == name ? std::move(if_escaped) : std::move(if_plain);
}

} // namespace civic
