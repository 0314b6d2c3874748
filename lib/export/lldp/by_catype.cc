// Junos and AOS-S, which take CAtypes by number, and hold an address or an ELIN but not both.
#include "base/text.h"
#include "export/lldp/syntax.h"

#include <algorithm>

namespace civic {
namespace {

struct Choice {
    std::optional<FittedAddress> address;
    bool elin = false;
};

/// The address or the ELIN, as --prefer says. If that one is missing or does not fit, the other.
Choice choose(const PortLocation& port, const ExportOptions& options, const AddressLimits& limits,
              std::pair<size_t, size_t> elin_digits, PortCommands& commands) {
    const auto has_elin = [&] {
        return hasElinWithin(elin_digits.first, elin_digits.second, port, commands);
    };
    Choice choice{std::nullopt, options.prefer_elin && has_elin()};
    if (!choice.elin) {
        choice.address = fitAddress(port, options, limits, commands);
        choice.elin = !choice.address && !options.prefer_elin && has_elin();
    }
    if (choice.address && !port.elin.empty() && !options.prefer_elin) {
        commands.left_out.emplace_back("the ELIN (see --prefer)");
    }
    if (port.position) {
        commands.left_out.emplace_back("the coordinates");
    }
    return choice;
}

std::string whatOf(const Address& address) {
    return std::to_string(static_cast<unsigned>(address.what));
}

std::string excessInJunos(const Address& address, Dialect dialect) {
    const auto pairs = pairsOf(address, dialect);
    if (std::count_if(pairs.begin(), pairs.end(),
                      [](const auto& pair) { return pair.first == 40; }) > 1) {
        std::vector<std::string> names;
        for (const Element& element : address.renditions.at(0).elements) {
            names.insert(names.end(), element.name.isExtension() ? 1 : 0,
                         printable(element.name.label()));
        }
        return "has the extensions " + join(names, ", ") +
               ", and Junos holds only one; write the others into HNO, RD or LOC";
    }
    // The TLV's 255 octets leave at most 248 for a value beside a language, and 250 for one alone.
    const bool long_value = std::any_of(pairs.begin(), pairs.end(),
                                        [](const auto& pair) { return pair.second.size() > 248; });
    return long_value || encode(address, dialect).size() > UINT8_MAX
               ? "is past the TLV's 255 octets, or Junos's 248 for a value; shorten it"
               : "";
}

/// As in `US 2 3 "Davis"`: the country, the what, and each CAtype with its value. The language is
/// left out, since it would use up characters and says nothing of the place.
std::string aosAddress(const Address& address, Dialect dialect, std::string_view quote_mark) {
    std::string text = address.country + " " + whatOf(address);
    for (const auto& [type, value] : pairsOf(address, dialect)) {
        if (type != static_cast<unsigned>(CaType::Language)) {
            text.append(" " + std::to_string(type) + " ")
                .append(quote_mark)
                .append(value)
                .append(quote_mark);
        }
    }
    return text;
}

std::string excessInAos(const Address& address, Dialect dialect) {
    const size_t characters = aosAddress(address, dialect, "").size();
    return characters <= 75 ? ""
                            : "takes " + counted(characters, "character") +
                                  ", and AOS-S holds 75; shorten it, or use --prefer elin";
}

std::function<std::string(const Element&)> textObstacles(const ExportOptions& options) {
    return [&options](const Element& element) {
        return obstacleInText(element.name.qualified + element.value, options);
    };
}

} // namespace

bool isJunosPortName(std::string_view name) {
    return isPlainPortName(name, "/.:_-") && std::any_of(name.begin(), name.end(), isDigit);
}

void writeJunos(const PortLocation& port, const ExportOptions& options, PortCommands& commands) {
    const std::string location =
        "protocols lldp-med interface " + std::string(port.name) + " location";
    commands.text = "delete " + location + "\n";
    const Choice choice =
        choose(port, options, {textObstacles(options), excessInJunos}, {10, 25}, commands);
    if (choice.address) {
        const auto& [address, dialect] = *choice.address;
        const std::string set = "set " + location + " civic-based ";
        commands.text +=
            set + "country-code " + address.country + "\n" + set + "what " + whatOf(address) + "\n";
        for (const auto& [type, value] : pairsOf(address, dialect)) {
            commands.text.append(set)
                .append("ca-type " + std::to_string(type) + " ca-value \"")
                .append(value)
                .append("\"\n");
        }
    } else if (choice.elin) {
        commands.text += "set " + location + " elin " + std::string(port.elin) + "\n";
    }
}

bool isAosSPortName(std::string_view name) {
    return isPlainPortName(name, "/") && std::any_of(name.begin(), name.end(), isDigit);
}

void writeAosS(const PortLocation& port, const ExportOptions& options, PortCommands& commands) {
    const std::string location = "lldp config " + std::string(port.name) + " medPortLocation ";
    commands.text = "no " + location + "civic-addr\nno " + location + "elin-addr\n";
    const Choice choice =
        choose(port, options, {textObstacles(options), excessInAos}, {1, 15}, commands);
    if (choice.address) {
        commands.text += location + "civic-addr " +
                         aosAddress(choice.address->address, choice.address->dialect, "\"") + "\n";
    } else if (choice.elin) {
        commands.text += location + "elin-addr " + std::string(port.elin) + "\n";
    }
}

} // namespace civic
