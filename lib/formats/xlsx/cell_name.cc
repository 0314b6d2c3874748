#include "formats/xlsx/cell_name.h"

#include "base/text.h"

namespace civic {

std::string cellName(size_t column, uint32_t row) {
    std::string letters;
    for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
        letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
    }
    return letters + std::to_string(row);
}

std::optional<CellPosition> parseCellName(std::string_view name) {
    uint32_t column = 0;
    uint32_t row = 0;
    for (const char c : name) {
        if (isDigit(c)) {
            row = row * 10 + static_cast<uint32_t>(c - '0');
        } else if (isLetter(c) && row == 0) {
            column = column * 26 + static_cast<uint32_t>(upper(c) - 'A' + 1);
        } else if (c != '$') {
            return std::nullopt;
        }
        if (row > MAX_SHEET_ROWS || column > MAX_SHEET_COLUMNS) {
            return std::nullopt;
        }
    }
    if (row == 0 || column == 0) {
        return std::nullopt;
    }
    return CellPosition{row, column - 1};
}

} // namespace civic
