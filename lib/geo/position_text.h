// A position as an operator writes it, in XML attributes or table columns of the same names.
#pragma once

#include "geo/position.h"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// In the order of Position's members.
constexpr std::array<std::string_view, 8> POSITION_CELLS{"latitude",
                                                         "longitude",
                                                         "radius",
                                                         "latitude-uncertainty",
                                                         "longitude-uncertainty",
                                                         "altitude",
                                                         "altitude-uncertainty",
                                                         "altitude-floor"};

/// The text of each cell, in the order of POSITION_CELLS. A cell that is not given is empty.
using PositionCells = std::array<std::string_view, POSITION_CELLS.size()>;

struct ParsedPosition {
    std::optional<Position> position;
    std::string fault; ///< Cause and fix, if there is no position.
};

ParsedPosition parsePosition(const PositionCells& cells);

/// What is out of range or does not go together, with the fix. Empty if nothing.
std::string faultIn(const Position& position);

/// Each cell that the position has, with its name and its number.
std::vector<std::pair<std::string_view, double>> cellsOf(const Position& position);

/// A number with a decimal point, in any locale.
std::optional<double> parseDecimal(std::string_view text);
/// The shortest text that parseDecimal() reads as this number.
std::string decimalText(double number);

/// As in "38.5449, -121.7405 within 20 m, altitude 16 m".
std::string oneLine(const Position& position);

} // namespace civic
