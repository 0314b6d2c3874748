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

const HexValue* hexValueIn(std::string_view column) {
    for (const RuleKindInfo& info : RULE_KINDS) {
        if (info.hex && info.column == column) {
            return &*info.hex;
        }
    }
    return nullptr;
}

std::string describe(const HexValue& hex) {
    return std::string(hex.noun) + " of " + std::to_string(hex.fewest_octets) + " to " +
           std::to_string(hex.most_octets) + " octets; write it like " + std::string(hex.example);
}

} // namespace

Rule Rule::fromKey(std::string_view key) {
    size_t offset = 1;
    const auto next_field = [&] {
        const std::string_view field = key.substr(offset + 1, octetAt(key, offset));
        offset += 1 + field.size();
        return field;
    };
    Rule rule{kindOf(key), next_field()};
    if (rule.kind == RuleKind::Prefix) {
        rule.prefix_length = octetAt(next_field(), 0);
    } else {
        rule.switch_id = {next_field(), next_field()};
    }
    return rule;
}

std::vector<std::pair<std::string_view, std::string>> Rule::columns() const {
    const RuleKindInfo& info = infoOf(kind);
    if (info.goes_by == GoesBy::Device) {
        return {{info.column, info.hex ? toHex(value, ":") : std::string(value)}};
    }
    if (kind == RuleKind::Default) {
        return {{info.column, "yes"}};
    }
    if (info.goes_by == GoesBy::Network) {
        return {
            {info.column, kind == RuleKind::Prefix ? prefix().text() : IpAddress(value).text()}};
    }
    std::vector<std::pair<std::string_view, std::string>> result;
    const auto add = [&](std::string_view column, std::string cell) {
        if (!cell.empty()) {
            result.emplace_back(column, std::move(cell));
        }
    };
    const auto [remote_id, relay] = owner != nullptr ? owner->id() : switch_id;
    add("switch", owner != nullptr ? owner->name : "");
    add("port", kind == RuleKind::NamedPort ? spellPort(port_name) : "");
    add("circuit-id", kind == RuleKind::Port ? spellId(value) : "");
    add("remote-id", spellId(remote_id));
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
    for (const auto& [column, cell] : columns()) {
        if (column == "style" || column == "first-port" ||
            (named && (column == "remote-id" || column == "relay"))) {
            continue;
        }
        if (const std::string_view attribute = attributeFor(column); !attribute.empty()) {
            result += " " + std::string(attribute) + "=\"" +
                      printable(column == "port" ? port_name : cell) + "\"";
        } else if (kind != RuleKind::Default) {
            result += " " + printable(cell);
        }
    }
    return result;
}

ParsedOctets parseField(std::string_view name, std::string_view text) {
    text = trim(text);
    std::optional<std::string> octets;
    std::string_view expected;
    const HexValue* const hex = hexValueIn(name);
    if (name == "relay") {
        if (const std::optional<IpAddress> address = IpAddress::parse(text)) {
            octets = address->octets();
        }
        expected = "an IP address; give the relay's giaddr or link address";
    } else if (hex != nullptr) {
        octets = parseHexWithin(text, hex->fewest_octets, hex->most_octets);
    } else if ((name == "circuit-id" || name == "remote-id") && hasHexPrefix(text)) {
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
        return {{},
                std::string(name) + " " + quote(text) + " is not " +
                    (hex != nullptr ? describe(*hex) : std::string(expected))};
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
