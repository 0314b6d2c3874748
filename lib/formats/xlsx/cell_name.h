// Names of cells, such as C7.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>

namespace civic {

// As in Excel.
constexpr uint32_t MAX_SHEET_ROWS = 1U << 20U;
constexpr uint32_t MAX_SHEET_COLUMNS = 1U << 14U;

struct CellPosition {
    uint32_t row = 0;    ///< From 1.
    uint32_t column = 0; ///< From 0.

    bool operator<(const CellPosition& other) const {
        return std::tie(row, column) < std::tie(other.row, other.column);
    }
    bool operator==(const CellPosition& other) const {
        return row == other.row && column == other.column;
    }
};

/// `column` is an index into a row's cells: cellName(2, 7) is "C7".
std::string cellName(size_t column, uint32_t row);

/// Nothing for a name that is malformed or outside a sheet's bounds.
std::optional<CellPosition> parseCellName(std::string_view name);

} // namespace civic
