#include "model/rule.h"

#include "base/hex.h"
#include "base/text.h"
#include "ports/ranges.h"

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
    constexpr std::array<std::string_view, RULE_KINDS> ELEMENTS{
        "port", "client", "client", "class", "switch", "subnet", "subnet", "default", "port"};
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
    case RuleKind::NamedPort:
        break;
    }
    std::vector<std::pair<std::string_view, std::string>> result;
    const auto add = [&](std::string_view column, std::string value) {
        if (!value.empty()) {
            result.emplace_back(column, std::move(value));
        }
    };
    const std::string_view relay = owner != nullptr ? owner->relay : fields[2];
    add("switch", owner != nullptr ? owner->name : "");
    add("port", kind == RuleKind::NamedPort ? spellPort(port_name) : "");
    add("circuit-id", kind == RuleKind::Port ? spellId(fields[0]) : "");
    add("remote-id", spellId(owner != nullptr ? owner->remote_id : fields[1]));
    add("relay", relay.empty() ? "" : IpAddress(relay).text());
    add("style", owner != nullptr ? owner->style : "");
    add("first-port", owner != nullptr ? owner->first_port : "");
    return result;
}

std::string_view Rule::attributeFor(std::string_view column) const {
    if (column != element()) {
        return column;
    }
    return column == "port" || column == "switch" ? "name" : "";
}

std::string Rule::text() const {
    std::string result(element());
    const bool named = owner != nullptr && !owner->name.empty();
    for (const auto& [column, value] : columns()) {
        if (column == "style" || column == "first-port" ||
            (named && (column == "remote-id" || column == "relay"))) {
            continue;
        }
        if (const std::string_view attribute = attributeFor(column); !attribute.empty()) {
            result += " " + std::string(attribute) + "=\"" +
                      printable(column == "port" ? port_name : value) + "\"";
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
