#include "model/rule.h"

#include "base/hex.h"
#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

bool hasHexPrefix(std::string_view text) {
    return equalNoCase(text.substr(0, 2), "0x");
}

std::optional<std::string> parseHexWithin(std::string_view text, size_t fewest, size_t most) {
    std::optional<std::string> octets = parseHex(text);
    return octets && octets->size() >= fewest && octets->size() <= most ? octets : std::nullopt;
}

} // namespace

Rule Rule::fromKey(std::string_view key) {
    Rule rule{static_cast<RuleKind>(key[0]), {}};
    size_t offset = 1;
    for (std::string_view& field : rule.fields) {
        field = key.substr(offset + 1, octetAt(key, offset));
        offset += 1 + field.size();
    }
    return rule;
}

Prefix Rule::prefix() const {
    return {IpAddress(fields[0]), octetAt(fields[1], 0)};
}

std::string_view Rule::element() const {
    constexpr std::array<std::string_view, 8> ELEMENTS{"port",   "client", "client", "class",
                                                       "switch", "subnet", "subnet", "default"};
    return ELEMENTS[static_cast<size_t>(kind)];
}

std::vector<std::pair<std::string_view, std::string>> Rule::columns() const {
    switch (kind) {
    case RuleKind::HwAddress:
        return {{"hw-address", toHex(fields[0], ":")}};
    case RuleKind::Duid:
        return {{"duid", toHex(fields[0], ":")}};
    case RuleKind::Class:
        return {{"class", std::string(fields[0])}};
    case RuleKind::Prefix:
        return {{"subnet", prefix().text()}};
    case RuleKind::NetworkStart:
        return {{"subnet", IpAddress(fields[0]).text()}};
    case RuleKind::Default:
        return {{"default", "yes"}};
    case RuleKind::Port:
    case RuleKind::Switch:
        break;
    }
    std::vector<std::pair<std::string_view, std::string>> result;
    if (!fields[0].empty()) {
        result.emplace_back("circuit-id", spellId(fields[0]));
    }
    if (!fields[1].empty()) {
        result.emplace_back("remote-id", spellId(fields[1]));
    }
    if (!fields[2].empty()) {
        result.emplace_back("relay", IpAddress(fields[2]).text());
    }
    return result;
}

std::string Rule::text() const {
    std::string result(element());
    for (const auto& [column, value] : columns()) {
        if (column != element()) {
            result += " " + std::string(column) + "=\"" + value + "\"";
        } else if (kind != RuleKind::Default) {
            result += " " + printable(value);
        }
    }
    return result;
}

ParsedOctets parseField(std::string_view name, std::string_view text) {
    text = trim(text);
    std::optional<std::string> octets;
    std::string_view expected;
    if (name == "relay") {
        if (const std::optional<IpAddress> address = IpAddress::parse(text)) {
            octets = address->octets();
        }
        expected = "an IP address; give the relay's giaddr or link address";
    } else if (name == "hw-address") {
        octets = parseHexWithin(text, 6, 20);
        expected = "a hardware address of 6 to 20 octets; write it like 00:00:5e:00:53:01";
    } else if (name == "duid") {
        octets = parseHexWithin(text, 3, 130);
        expected = "a DUID of 3 to 130 octets; write it like 00:03:00:01:00:00:5e:00:53:01";
    } else if (name != "class" && hasHexPrefix(text)) {
        octets = parseHexWithin(text, 1, MAX_ID_OCTETS);
        expected = "1 to 255 octets in hex; after 0x, write two digits for each octet";
    } else {
        if (!text.empty() && text.size() <= MAX_ID_OCTETS &&
            findUnprintable(text) == std::string_view::npos) {
            octets = text;
        }
        expected = "1 to 255 octets of text; give it a value, as 0x and hex if it is binary";
    }
    if (!octets) {
        return {{}, std::string(name) + " " + quote(text) + " is not " + std::string(expected)};
    }
    return {std::move(*octets), {}};
}

std::string spellId(std::string_view octets) {
    // Kea's logger reads %1 as a placeholder; the others need escapes in XML or in CSV.
    constexpr std::string_view AWKWARD = "\"<>&\\%,";
    const bool plain = std::all_of(octets.begin(), octets.end(), [&](char c) {
        return c >= ' ' && c <= '~' && AWKWARD.find(c) == std::string_view::npos;
    });
    if (plain && trim(octets) == octets && !hasHexPrefix(octets) && !startsWith(octets, "'")) {
        return std::string(octets);
    }
    return "0x" + toHex(octets);
}

} // namespace civic
