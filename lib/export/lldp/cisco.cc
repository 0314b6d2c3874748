// Cisco IOS and IOS-XE: a location is defined under an identifier, and bound to an interface.
#include "base/hex.h"
#include "base/text.h"
#include "export/lldp/syntax.h"
#include "geo/position_text.h"

#include <algorithm>
#include <cmath>

namespace civic {
namespace {

struct Keyword {
    CaType type;
    std::string_view word;
    bool confirmed; ///< In Cisco's YANG model, or in a real configuration.
};

constexpr std::array<Keyword, 30> KEYWORDS{{
    {CaType::A1, "state", true},
    {CaType::A2, "county", true},
    {CaType::A3, "city", true},
    {CaType::A4, "division", false},
    {CaType::A5, "neighborhood", false},
    {CaType::A6, "street-group", false},
    {CaType::PRD, "leading-street-direction", false},
    {CaType::POD, "trailing-street-suffix", false},
    {CaType::STS, "street-suffix", false},
    {CaType::HNO, "number", true},
    {CaType::HNS, "street-number-suffix", false},
    {CaType::LMK, "landmark", true},
    {CaType::LOC, "additional-location-information", false},
    {CaType::NAM, "name", true},
    {CaType::PC, "postal-code", true},
    {CaType::BLD, "building", true},
    {CaType::UNIT, "unit", false},
    {CaType::FLR, "floor", true},
    {CaType::ROOM, "room", true},
    {CaType::PLC, "type-of-place", false},
    {CaType::PCN, "postal-community-name", false},
    {CaType::POBOX, "post-office-box", false},
    {CaType::ADDCODE, "additional-code", false},
    {CaType::SEAT, "seat", false},
    {CaType::RD, "primary-road-name", true},
    {CaType::RDSEC, "road-section", false},
    {CaType::RDBR, "branch-road-name", false},
    {CaType::RDSUBBR, "sub-branch-road-name", false},
    {CaType::PRM, "street-name-premodifier", false},
    {CaType::POM, "street-name-postmodifier", false},
}};

const Keyword* keywordFor(CaType type) {
    const auto* const found = std::find_if(KEYWORDS.begin(), KEYWORDS.end(),
                                           [&](const Keyword& each) { return each.type == type; });
    return found != KEYWORDS.end() ? found : nullptr;
}

std::string obstacleIn(const Element& element, const ExportOptions& options) {
    const Keyword* const keyword = keywordFor(element.name.type);
    if (keyword == nullptr) {
        return "is an extension, which IOS cannot hold; write it into HNO, RD or LOC";
    }
    if (!keyword->confirmed && !options.unconfirmed) {
        return "needs the keyword " + std::string(keyword->word) +
               ", which no manual of ours confirms; try --unconfirmed";
    }
    return obstacleInText(element.value, options);
}

/// Each port has an identifier of its own, so that configuring one port never changes another.
std::string identifierOf(std::string_view port_key) {
    std::string identifier = "kea-";
    for (const char c : port_key) {
        if (c == '/' || isLetter(c) || isDigit(c)) {
            identifier += c == '/' ? '-' : c;
        } else {
            identifier += "_" + toHex({&c, 1});
        }
    }
    return identifier;
}

std::string civicLines(const Address& address) {
    std::string lines = " country " + address.country + "\n";
    for (const Rendition& rendition : address.renditions) {
        for (const Element& element : rendition.elements) {
            lines += " " + std::string(keywordFor(element.name.type)->word) + " \"" +
                     element.value + "\"\n";
        }
    }
    return lines;
}

/// Cisco's YANG model allows 18 characters for a latitude, longitude or altitude. With eight
/// decimals the longest takes 17, and a place moves by less than a millimetre.
std::string numberText(double number) {
    constexpr double SCALE = 1e8;
    return decimalText(std::round(number * SCALE) / SCALE + 0.0); // Adding zero turns -0 into 0.
}

std::string geoLines(const Position& position) {
    std::string lines = " latitude " + numberText(position.latitude) + "\n longitude " +
                        numberText(position.longitude) + "\n";
    if (const std::optional<double> height =
            position.altitude ? position.altitude : position.altitude_floor) {
        lines +=
            " altitude " + numberText(*height) + (position.altitude ? " meters\n" : " floor\n");
    }
    return lines;
}

} // namespace

/// One word and then a number, as in "Gi 1/0/1". IOS creates an interface that it does not know,
/// and takes any word that starts with r for "range", which would open several.
bool isCiscoPortName(std::string_view name) {
    constexpr size_t NPOS = std::string_view::npos;
    const size_t digit = name.find_first_of("0123456789");
    return isPlainPortName(name, "/.:_- ") && digit != NPOS && digit > 0 &&
           trim(name.substr(0, digit)).find(' ') == NPOS &&
           name.find_first_not_of("0123456789/:", digit) == NPOS && lower(name[0]) != 'r';
}

void writeCisco(const PortLocation& port, const ExportOptions& options, PortCommands& commands) {
    constexpr size_t LONGEST_IDENTIFIER = 215; // In Cisco's YANG model, for a geo-location.
    const std::string id = identifierOf(port.key);
    if (id.size() > LONGEST_IDENTIFIER) {
        commands.faults.push_back(
            "is not configured, and keeps any location that it has: its identifier would take " +
            counted(id.size(), "character") + ", and IOS holds " +
            std::to_string(LONGEST_IDENTIFIER) +
            "; write its name as the switch's configuration does");
        return;
    }
    const std::string interface = "interface " + std::string(port.name) + "\n";
    std::string& text = commands.text;
    text = interface;
    for (const char* const kind : {"civic", "elin", "geo"}) {
        text.append(" no location ").append(kind).append("-location-id ").append(id).append("\n");
    }
    text += " exit\n";
    for (const char* const kind : {"civic", "elin", "geo"}) {
        text.append("no location ")
            .append(kind)
            .append("-location identifier ")
            .append(id)
            .append("\n");
    }

    std::string bindings;
    const AddressLimits limits{[&](const Element& element) { return obstacleIn(element, options); },
                               [](const Address& address, Dialect dialect) {
                                   return std::string(encode(address, dialect).size() > 250
                                                          ? "is past IOS's 250 octets; shorten it"
                                                          : "");
                               }};
    if (const std::optional<FittedAddress> fitted = fitAddress(port, options, limits, commands)) {
        text += "location civic-location identifier " + id + "\n" + civicLines(fitted->address) +
                " exit\n";
        bindings += " location civic-location-id " + id + "\n";
        if (fitted->address.what != What::Client) {
            commands.left_out.emplace_back("what");
        }
    }
    if (!options.unconfirmed) {
        commands.left_out.insert(commands.left_out.end(), port.elin.empty() ? 0 : 1,
                                 "the ELIN (see --unconfirmed)");
        commands.left_out.insert(commands.left_out.end(), port.position ? 1 : 0,
                                 "the coordinates (see --unconfirmed)");
    } else {
        if (hasElinWithin(10, 25, port, commands)) {
            text += "location elin-location " + std::string(port.elin) + " identifier " + id + "\n";
            bindings += " location elin-location-id " + id + "\n";
        }
        if (port.position) {
            text += "location geo-location identifier " + id + "\n" + geoLines(*port.position) +
                    " exit\n";
            bindings += " location geo-location-id " + id + "\n";
        }
    }
    text += bindings.empty() ? "" : interface + bindings + " exit\n";
}

} // namespace civic
