// One sheet, held compactly in memory, and turned into rows of text on demand.
//
// A sheet cannot be read as a stream, because the file lists its merged cells after all its rows,
// and a merge changes what a row holds. So the cells that are not empty are kept first, each with
// an index into a pool of texts. forEachRow() then walks the rows with the list of the merges that
// cover the current row, and repeats each merge's value in every row that it covers.
//
// For example, if A2:A4 is merged, the file has "North Hall" only in A2:
//
//     In the file              From forEachRow()
//     2   North Hall   101     North Hall, 101
//     3                102     North Hall, 102
//     4                        (no row, since it has nothing of its own)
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

    /// Visits each row that has a value of its own, padded with empty cells to the width of the
    /// widest row so far. A merged cell's value appears in each row of the merge, in the merge's
    /// first column. This parses nothing, and may be called again. Throws FileError past a limit.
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
