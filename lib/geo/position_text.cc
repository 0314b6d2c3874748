#include "geo/position_text.h"

#include "base/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace civic {
namespace {

constexpr size_t NPOS = std::string_view::npos;

/// The text in lower case, with typographic marks replaced by ASCII: a degree sign becomes d, a
/// prime becomes an apostrophe, and a decimal comma becomes a point.
std::string plainMarks(std::string_view text) {
    std::string result = toLower(text);
    for (const auto& [mark, plain] :
         {std::pair("\u2212", "-"), std::pair("\u2013", "-"), std::pair("\u2011", "-"),
          std::pair("\u00a0", " "), std::pair("\u00b0", "d"), std::pair("\u00ba", "d"),
          std::pair("\u02da", "d"), std::pair("\u2032", "'"), std::pair("\u2019", "'"),
          std::pair("\u00b4", "'"), std::pair("\u2033", "\""), std::pair("\u201d", "\""),
          std::pair("''", "\""), std::pair(",", ".")}) {
        for (size_t at = result.find(mark); at != NPOS; at = result.find(mark, at)) {
            result.replace(at, std::string_view(mark).size(), plain);
        }
    }
    return std::string(trim(result));
}

/// "38d 32' 41.6\"", "38 32.7" or "38:32:41"
std::optional<double> parseSexagesimal(std::string_view text) {
    constexpr std::array<std::string_view, 3> MARKS{"d:", "'m:", "\""};
    double degrees = 0;
    double unit = 1;
    for (const std::string_view marks : MARKS) {
        const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
        const std::optional<double> number = parseDecimal(digits);
        text = trim(text.substr(digits.size()));
        text = trim(text.substr(!text.empty() && marks.find(text[0]) != NPOS ? 1 : 0));
        if (!number || (unit < 1 && *number >= 60) || (!text.empty() && !allDigits(digits))) {
            return std::nullopt;
        }
        degrees += *number * unit;
        unit /= 60;
        if (text.empty()) {
            return degrees;
        }
    }
    return std::nullopt;
}

/// `hemispheres` is "ns" for a latitude or "ew" for a longitude, the positive letter first.
std::optional<double> parseDegrees(std::string_view written, std::string_view hemispheres) {
    if (const std::optional<double> plain = parseDecimal(written)) {
        return plain;
    }
    const std::string marks = plainMarks(written);
    std::string_view text = marks;
    // In "38d 32m 41s", the s may mean seconds or south, so the text is refused.
    if (text.empty() || (text.find('m') != NPOS && text.back() == 's')) {
        return std::nullopt;
    }
    char hemisphere = '\0';
    if (hemispheres.find(text.back()) != NPOS) {
        hemisphere = text.back();
        text = trim(text.substr(0, text.size() - 1));
    } else if (hemispheres.find(text.front()) != NPOS) {
        hemisphere = text.front();
        text = trim(text.substr(1));
    }
    const bool minus = startsWith(text, "-");
    const std::optional<double> degrees =
        parseSexagesimal(trim(text.substr(minus || startsWith(text, "+") ? 1 : 0)));
    if (!degrees || (minus && hemisphere == hemispheres[0])) {
        return std::nullopt;
    }
    return minus || hemisphere == hemispheres[1] ? -*degrees : *degrees;
}

std::optional<double> parseAmount(std::string_view written, bool metres) {
    const std::string marks = plainMarks(written);
    const std::string_view text = trim(
        std::string_view(marks).substr(0, marks.size() - (metres && endsWith(marks, "m") ? 1 : 0)));
    // 1,500 metres may be one and a half, or fifteen hundred.
    const bool grouped = metres && written.find(',') != NPOS && text.size() - text.find('.') == 4 &&
                         !startsWith(text, "0.");
    return grouped ? std::nullopt : parseDecimal(text);
}

std::string fixFor(size_t cell, std::string_view text, bool metres) {
    if (cell >= 2) {
        return metres ? "give metres, like 20 or 4.5" : "give a number, like 2 or 0.5";
    }
    if (parseDegrees(text, cell == 0 ? "ew" : "ns")) {
        return "are latitude and longitude swapped?";
    }
    return std::string("write it like -33.85701 or 33\u00b051'25.2\"") + (cell == 0 ? "S" : "W");
}

} // namespace

std::optional<double> parseDecimal(std::string_view text) {
    text = trim(text);
    text.remove_prefix(startsWith(text, "+") && !startsWith(text, "+-") ? 1 : 0);
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() && std::isfinite(number)
               ? std::optional(number + 0.0)
               : std::nullopt;
}

std::string decimalText(double number) {
    std::array<char, 400> text{}; // A double has up to 324 decimals.
    return {text.data(),
            std::to_chars(text.data(), text.data() + text.size(), number, std::chars_format::fixed)
                .ptr};
}

std::string faultIn(const Position& position) {
    constexpr double MOST_METRES = 2097151; // 22 signed bits.
    if (std::abs(position.latitude) > 90) {
        return "the latitude " + decimalText(position.latitude) + " is beyond 90 degrees; " +
               (std::abs(position.latitude) <= 180 && std::abs(position.longitude) <= 90
                    ? "are latitude and longitude swapped?"
                    : "give degrees on WGS 84, and not a grid's metres or feet");
    }
    if (std::abs(position.longitude) > 180) {
        return "the longitude " + decimalText(position.longitude) +
               " is beyond 180 degrees; give -180 to 180, with west negative";
    }
    if (position.latitude == 0 && position.longitude == 0) {
        return "the coordinates 0, 0 are in the ocean, and are how exports say \"unknown\"; give "
               "the real ones, or none";
    }
    if (position.latitude_uncertainty.has_value() != position.longitude_uncertainty.has_value() ||
        (position.radius && position.latitude_uncertainty)) {
        return "the uncertainty is given in part or twice; give a radius, or both "
               "latitude-uncertainty and longitude-uncertainty";
    }
    if (position.altitude && position.altitude_floor) {
        return "there is both an altitude and an altitude-floor; keep one";
    }
    if (position.altitude_uncertainty && !position.altitude) {
        return "there is an altitude-uncertainty and no altitude; add one, or remove it";
    }
    for (const auto& [name, number] : cellsOf(position)) {
        const bool distance = name == "radius" || endsWith(name, "-uncertainty");
        if (std::abs(number) > MOST_METRES || (distance && number < 0)) {
            return "the " + std::string(name) + " " + quote(decimalText(number)) +
                   " is out of range; give " + (distance ? "0" : "-2,097,151") + " to 2,097,151";
        }
    }
    return {};
}

ParsedPosition parsePosition(const PositionCells& cells) {
    std::array<std::optional<double>, POSITION_CELLS.size()> numbers;
    for (size_t i = 0; i < cells.size(); ++i) {
        const std::string_view name = POSITION_CELLS[i];
        const std::string_view text = trim(cells[i]);
        if (text.empty()) {
            continue;
        }
        const bool metres =
            name == "radius" || name == "altitude" || name == "altitude-uncertainty";
        numbers[i] = i < 2 ? parseDegrees(text, i == 0 ? "ns" : "ew") : parseAmount(text, metres);
        if (!numbers[i]) {
            return {std::nullopt, "the " + std::string(name) + " " + quote(text) +
                                      " cannot be read; " + fixFor(i, text, metres)};
        }
    }
    const auto& [latitude, longitude, radius, north, east, altitude, vertical, floor] = numbers;
    if (!latitude || !longitude) {
        return {std::nullopt, "the coordinates have no " +
                                  std::string(POSITION_CELLS[latitude ? 1 : 0]) +
                                  "; give both latitude and longitude"};
    }
    // Exports write 0 for an uncertainty that they do not know, and no place is known exactly.
    const auto known = [](const std::optional<double>& distance) {
        return distance == 0.0 ? std::nullopt : distance;
    };
    const Position position{*latitude, *longitude, known(radius),   north,
                            east,      altitude,   known(vertical), floor};
    std::string fault = faultIn(position);
    return {fault.empty() ? std::optional(position) : std::nullopt, std::move(fault)};
}

std::vector<std::pair<std::string_view, double>> cellsOf(const Position& position) {
    const auto numbers = std::apply(
        [](const auto&... member) {
            return std::array<std::optional<double>, POSITION_CELLS.size()>{member...};
        },
        position.members());
    std::vector<std::pair<std::string_view, double>> cells;
    for (size_t i = 0; i < numbers.size(); ++i) {
        if (const std::optional<double>& number = numbers[i]) {
            cells.emplace_back(POSITION_CELLS[i], *number);
        }
    }
    return cells;
}

std::string oneLine(const Position& position) {
    const auto shown = [](double number, double scale) {
        return decimalText(std::round(number * scale) / scale + 0.0);
    };
    std::string text = shown(position.latitude, 1e7) + ", " + shown(position.longitude, 1e7);
    if (position.radius) {
        text += " within " + shown(*position.radius, 100) + " m";
    } else if (position.latitude_uncertainty && position.longitude_uncertainty) {
        text += " within " + shown(*position.latitude_uncertainty, 1e8) + " and " +
                shown(*position.longitude_uncertainty, 1e8) + " degrees";
    }
    if (position.altitude) {
        text += ", altitude " + shown(*position.altitude, 100) + " m";
        text += position.altitude_uncertainty
                    ? " within " + shown(*position.altitude_uncertainty, 100) + " m"
                    : "";
    }
    return text +
           (position.altitude_floor ? ", storey " + shown(*position.altitude_floor, 100) : "");
}

} // namespace civic
