#include "kea/config/option_octets.h"

#include "base/hex.h"
#include "base/text.h"
#include "kea/config/values.h"

#include <nlohmann/json.hpp>

#include <charconv>

namespace civic {
namespace {

/// Reads hex digits, and ignores any white space among them.
std::optional<std::string> plainHex(std::string_view text) {
    std::string digits(text);
    digits.erase(std::remove_if(digits.begin(), digits.end(), isSpace), digits.end());
    return parseHex(digits);
}

/// Kea reads a number as decimal if it can, and else as hex, even without 0x.
std::optional<std::string> numberField(std::string_view text, size_t octets) {
    text = trim(text);
    text.remove_prefix(startsWith(text, "+") ? 1 : 0);
    const int base = allDigits(text) ? 10 : 16;
    text.remove_prefix(equalNoCase(text.substr(0, 2), "0x") ? 2 : 0);
    uint32_t value = 0;
    const char* const end = text.data() + text.size();
    const std::from_chars_result read = std::from_chars(text.data(), end, value, base);
    if (read.ec != std::errc() || read.ptr != end || value >> (8 * octets) != 0) {
        return std::nullopt;
    }
    return std::string(IpAddress::fromV4(value).octets().substr(4 - octets));
}

} // namespace

std::optional<std::string> keaOctets(std::string_view text) {
    if (const std::string_view quoted = trim(text);
        quoted.size() >= 2 && quoted.front() == '\'' && quoted.back() == '\'') {
        return std::string(trim(quoted.substr(1, quoted.size() - 2)));
    }
    if (text.find_first_of(": ") != std::string_view::npos) {
        return parseHex(text);
    }
    text.remove_prefix(startsWith(text, "0x") ? 2 : 0);
    return plainHex(std::string(text.size() % 2, '0').append(text));
}

OptionOctets civicOctets(const nlohmann::json& option, unsigned family) {
    const std::string data = textIn(option, "data");
    if (member(option, "csv-format") == false) {
        return {keaOctets(data)};
    }
    // Kea defines option 99 as one binary field, and option 36 as uint8, uint16 and binary.
    const std::vector<std::string_view> fields = split(data, ",");
    const size_t count = family == 4 ? 1 : 3;
    if (fields.size() < count) {
        return {};
    }
    const std::optional<std::string> what = family == 4 ? "" : numberField(fields[0], 1);
    const std::optional<std::string> country = family == 4 ? "" : numberField(fields[1], 2);
    const std::optional<std::string> rest = plainHex(fields[count - 1]);
    if (!what || !country || !rest) {
        return {};
    }
    return {*what + *country + *rest, fields.size() > count};
}

} // namespace civic
