// One sheet, held compactly: its merged cells are listed last, so no row is known before the end.
#pragma once

#include "formats/table/row.h"
#include "formats/xlsx/cell_name.h"
#include "formats/xlsx/strings.h"

#include <deque>
#include <functional>
#include <string>
#include <vector>

namespace civic {

enum class CellKind : uint8_t { Plain, Date, Uncomputed };

/// The cells that are not empty, in order.
struct SheetCells {
    struct Cell {
        uint32_t text = 0; ///< Its index in the pool.
        uint16_t column = 0;
        CellKind kind = CellKind::Plain;
    };
    struct Line {
        uint32_t number = 0;
        uint32_t cells = 0;
        bool hidden = false;
    };
    struct Merge {
        CellPosition first;
        CellPosition last;
    };

    std::deque<Cell> cells;
    std::deque<Line> rows;
    std::vector<Merge> merges;
};

class Sheet {
public:
    Sheet(std::string name, TextPool texts, SheetCells cells, const Checkpoint& checkpoint);

    const std::string& name() const { return name_; }

    /// Visits each row that shows something of its own, padded with empty cells to the widest row
    /// so far. A merged cell's value is in the first of its columns, in each of its rows. This
    /// parses nothing, and may be called again. Throws FileError past a limit.
    void forEachRow(const std::function<void(Row&)>& on_row,
                    const Checkpoint& checkpoint = {}) const;

private:
    std::string name_;
    TextPool texts_;
    SheetCells cells_;
};

/// "sheet 'Voice', cell C7".
std::string describeCell(std::string_view sheet, CellPosition cell);

} // namespace civic
