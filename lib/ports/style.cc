#include "ports/style.h"

#include "base/text.h"
#include "ports/ids.h"
#include "ports/names.h"

#include <algorithm>
#include <array>

namespace civic {
namespace {

constexpr size_t NPOS = std::string_view::npos;
constexpr size_t LONGEST_ID = 255;
constexpr std::array<std::string_view, 7> VENDORS{"text",   "cisco",    "juniper", "arista",
                                                  "huawei", "mikrotik", "procurve"};

std::string_view upTo(std::string_view text, char end) {
    return text.substr(0, text.find(end));
}

/// "0/0/1"
bool isPath(std::string_view text) {
    return !text.empty() && isDigit(text.front()) && isDigit(text.back()) &&
           std::all_of(text.begin(), text.end(), [](char c) { return isDigit(c) || c == '/'; });
}

/// Skips colon-separated fields, such as a host name, until one is a port, and returns the text
/// from there on. `is_port` sees each field without its unit: "ge-0/0/1" for "ge-0/0/1.0".
template <typename IsPort> std::string_view fromPort(std::string_view text, IsPort is_port) {
    while (!text.empty() && !is_port(upTo(upTo(text, ':'), '.'))) {
        text.remove_prefix(std::min(upTo(text, ':').size() + 1, text.size()));
    }
    return text;
}

/// "ge-0/0/1.0:43", "ge-0/0/1:voice", "xe-0/0/1:2.0:voice", "ae0.0"
std::string_view juniperPort(std::string_view id) {
    std::string_view text = fromPort(id, [](std::string_view field) {
        const std::string_view type = upTo(field, '-');
        return allLetters(type) && field.find('/') != NPOS && isPath(field.substr(type.size() + 1));
    });
    if (text.empty()) {
        text = fromPort(id, [](std::string_view field) {
            return equalNoCase(field.substr(0, 2), "ae") && allDigits(field.substr(2));
        });
    }
    const std::string_view port = upTo(upTo(text, ':'), '.');
    if (text.substr(port.size(), 1) != ":") {
        return port;
    }
    const std::string_view rest = text.substr(port.size() + 1);
    const std::string_view number = upTo(upTo(rest, ':'), '.');
    // In "xe-0/0/1:2", the 2 may be a channel of a split port or a VLAN. Where a channel is
    // possible, we take it for a channel. If that is wrong, the client merely matches no room.
    // Wrongly taking it for a VLAN would give the rooms on four channels the same address.
    const bool channel = allDigits(number) &&
                         (number.size() < rest.size() || (number.size() == 1 && number[0] < '8' &&
                                                          isOneOf(upTo(port, '-'), {"xe", "et"})));
    return channel ? text.substr(0, port.size() + 1 + number.size()) : port;
}

/// "Ethernet14:Vlan2001", "Ethernet1/2.100"
std::string_view aristaPort(std::string_view id) {
    const std::string_view text = fromPort(id, [](std::string_view field) {
        const TypedName name = splitType(field);
        return !name.type.empty() && isPath(name.numbers);
    });
    return upTo(upTo(text, ':'), '.');
}

/// "GigabitEthernet0/0/1:10.0 host/0/0/0/0/0", "10GE1/0/1.100:100.0 host/0/0/0/0/0"
std::string_view huaweiPort(std::string_view id) {
    const std::string_view port = upTo(upTo(id, ':'), '.');
    const size_t type_end = port.find_last_not_of("0123456789/");
    const bool typed = type_end != NPOS && isPath(port.substr(type_end + 1)) &&
                       port.substr(0, type_end).find_first_of("/ ") == NPOS;
    return typed && !isVlanInterface(port) ? port : std::string_view();
}

/// "ether2:10", or from a bridge "identity eth 0/2"
std::string_view mikrotikPort(std::string_view id) {
    if (const size_t colon = id.rfind(':'); colon != NPOS && allDigits(id.substr(colon + 1))) {
        id = id.substr(0, colon);
    }
    const size_t space = id.rfind(' ');
    const bool bridge = space != NPOS && space >= 3 && isPath(id.substr(space + 1)) &&
                        equalNoCase(id.substr(space - 3, 3), "eth") &&
                        (space == 3 || id[space - 4] == ' ');
    return bridge ? id.substr(space + 1) : id;
}

StyledPort refusal(std::string fault) {
    return {{}, std::move(fault), {}};
}

} // namespace

std::optional<Style> Style::parse(std::string_view text) {
    Style style;
    style.text_ = toLower(text);
    const auto* const vendor = std::find(VENDORS.begin(), VENDORS.end(), style.text_);
    style.kind_ = static_cast<Kind>(vendor - VENDORS.begin());
    style.pattern_ =
        isPlainText(text) && text.size() <= LONGEST_ID ? PortPattern::parse(text) : std::nullopt;
    return vendor != VENDORS.end() || style.pattern_ ? std::optional(style) : std::nullopt;
}

std::string Style::faultIn(std::string_view text) {
    if (text.find_first_of("{}") != NPOS) {
        return "the style " + quote(text) +
               " is not a template; it needs one {port}, with text between that and any {*}, as in "
               "{*} eth {port}:{*}";
    }
    return "there is no style " + quote(text) + "; " +
           advice(text, {VENDORS.begin(), VENDORS.end()});
}

std::string_view Style::portInText(std::string_view text) const {
    switch (kind_) {
    case Kind::Juniper:
        return juniperPort(text);
    case Kind::Arista:
        return aristaPort(text);
    case Kind::Huawei:
        return huaweiPort(text);
    case Kind::Mikrotik:
        return mikrotikPort(text);
    default:
        return pattern_ ? pattern_->portIn(text) : text;
    }
}

std::string_view Style::portInId(std::string_view circuit_id) const {
    const std::string_view text = unwrapped(circuit_id);
    return text.size() <= LONGEST_ID && isPlainText(text) ? trim(portInText(text)) : "";
}

std::string Style::portIn(std::string_view circuit_id) const {
    if (kind_ == Kind::Cisco) {
        if (circuit_id.size() != 6 || circuit_id[0] != 0 || circuit_id[1] != 4 ||
            octetAt(circuit_id, 5) < first_port_) {
            return {};
        }
        return std::to_string(octetAt(circuit_id, 4)) + '/' +
               std::to_string(octetAt(circuit_id, 5) - first_port_ + 1);
    }
    if (kind_ == Kind::Procurve) {
        if (circuit_id.size() == 2) {
            return std::to_string(octetAt(circuit_id, 0) * 256 + octetAt(circuit_id, 1));
        }
        return circuit_id.size() == 1 ? std::to_string(octetAt(circuit_id, 0)) : "";
    }
    return std::string(portInId(circuit_id));
}

std::string Style::keyIn(std::string_view circuit_id) const {
    return kind_ == Kind::Cisco || kind_ == Kind::Procurve ? portIn(circuit_id)
                                                           : canonicalName(portInId(circuit_id));
}

StyledPort Style::readCisco(std::string_view name) const {
    const auto [type, path] = splitType(name);
    std::vector<uint32_t> numbers;
    for (const std::string_view part :
         split(isPath(path) && path.find("//") == NPOS ? path : "", "/")) {
        numbers.push_back(parseNumber(part).value_or(UINT16_MAX));
    }
    if (numbers.size() < 2 || numbers.size() > 3 || type == "po") {
        return refusal(
            "is not a port that the style cisco can express; write it like Gi1/0/7 or Fa0/7");
    }
    if (numbers.size() == 3 && numbers[1] != 0) {
        return refusal("is on an uplink module, whose numbers in the circuit-id depend on the "
                       "model; list no uplinks, or give it a circuit-id rule");
    }
    if (numbers[0] > UINT8_MAX || numbers.back() == 0 ||
        numbers.back() - 1 + first_port_ > UINT8_MAX) {
        return refusal(
            "does not fit the circuit-id's octets for module and port; check it, and first-port");
    }
    return {std::to_string(numbers[0]) + '/' + std::to_string(numbers.back()),
            {},
            type.empty() ? "" : std::string(type) + std::to_string(numbers.size())};
}

StyledPort Style::read(std::string_view name) const {
    if (kind_ == Kind::Cisco) {
        return readCisco(name);
    }
    if (kind_ == Kind::Procurve) {
        const uint32_t number = parseNumber(name).value_or(0);
        return number > 0 && number <= UINT16_MAX
                   ? StyledPort{std::to_string(number), {}, {}}
                   : refusal("is not a number, which the style procurve needs; on a chassis or a "
                             "stack, give the port's ifIndex");
    }
    if (pattern_) {
        return pattern_->portIn(pattern_->idOf(name)) == name
                   ? StyledPort{canonicalName(name), {}, {}}
                   : refusal("holds text that the template takes for the end of a name; change the "
                             "template, or give it a circuit-id rule");
    }
    const std::string_view port = trim(portInText(name));
    if (port.empty()) {
        return refusal("is not a port's name in the style " + text_ +
                       "; write it as the switch does");
    }
    // The operator may have meant what follows a colon as part of the port, so refuse the name
    // rather than drop that part silently.
    if (name.find(':') != NPOS &&
        std::count(name.begin(), name.end(), ':') != std::count(port.begin(), port.end(), ':')) {
        return refusal(
            "has a VLAN or a host name in it, and a port is named on every VLAN; write " +
            quote(port));
    }
    return {canonicalName(port), {}, {}};
}

std::string Style::circuitIdOf(std::string_view name) const {
    if (pattern_) {
        return pattern_->idOf(name);
    }
    if (kind_ != Kind::Cisco && kind_ != Kind::Procurve) {
        constexpr std::array<std::string_view, 6> TRIMMINGS{"", "", ".0:0", ":Vlan0", ":0.0", ":0"};
        return std::string(portInText(name)).append(TRIMMINGS[static_cast<size_t>(kind_)]);
    }
    const std::string key = read(name).key;
    const uint32_t number = parseNumber(key.substr(key.find('/') + 1)).value_or(0);
    if (kind_ == Kind::Procurve) {
        return {static_cast<char>(number >> 8U), static_cast<char>(number)};
    }
    return {0,
            4,
            0,
            0,
            static_cast<char>(parseNumber(upTo(key, '/')).value_or(0)),
            static_cast<char>(number - 1 + first_port_)};
}

} // namespace civic
