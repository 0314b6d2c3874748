#include "formats/xlsx/sheet.h"

#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

// Limits on the text of the rows. A small file can expand hugely, by repeating one long string or
// by putting a cell far to the right in every row.
constexpr size_t MAX_SHOWN_OCTETS = 256U << 20U;
constexpr size_t MAX_ROW_OCTETS = 4U << 20U;

using Cell = SheetCells::Cell;
using Merge = SheetCells::Merge;

/// Steps through the rows, with the merges applied.
class RowWalker {
public:
    RowWalker(std::string_view name, const SheetCells& sheet)
        : name_(name), sheet_(sheet), cell_(sheet.cells.begin()), merge_(sheet.merges.begin()) {}

    /// Returns whether the row shows a cell of its own. If not, it only repeats the row above.
    bool enter(const SheetCells::Line& line) {
        std::fill(shown_.begin(), shown_.end(), nullptr);
        size_t own = line.cells;
        for (size_t i = 0; i < line.cells; ++i, ++cell_) {
            shown_.resize(std::max<size_t>(shown_.size(), cell_->column + 1U));
            shown_[cell_->column] = &*cell_;
        }
        openMerges(line.number);
        for (const auto& [merge, value] : open_) {
            const size_t end = std::min<size_t>(merge->last.column + 1, shown_.size());
            // LibreOffice keeps the values of the cells that a merge hides. They must not be read.
            for (size_t column = merge->first.column; column < end; ++column) {
                own -= shown_[column] != nullptr && shown_[column] != value ? 1U : 0U;
                shown_[column] = column == merge->first.column ? value : nullptr;
            }
        }
        return own > 0;
    }

    /// The current row's cells, by column. Null for an empty cell.
    const std::vector<const Cell*>& shown() const { return shown_; }

private:
    struct Open {
        const Merge* merge;
        const Cell* value;
    };

    void openMerges(uint32_t row) {
        const auto ended = [&](const Open& open) { return open.merge->last.row < row; };
        open_.erase(std::remove_if(open_.begin(), open_.end(), ended), open_.end());
        const size_t before = open_.size();
        for (; merge_ != sheet_.merges.end() && merge_->first.row <= row; ++merge_) {
            const bool filled = merge_->first.row == row && merge_->first.column < shown_.size();
            if (merge_->last.row >= row) {
                open_.push_back({&*merge_, filled ? shown_[merge_->first.column] : nullptr});
            }
        }
        if (open_.size() == before) {
            return;
        }
        std::sort(open_.begin(), open_.end(), [](const Open& a, const Open& b) {
            return a.merge->first.column < b.merge->first.column;
        });
        for (size_t i = 1; i < open_.size(); ++i) {
            const uint32_t column = open_[i].merge->first.column;
            if (column <= open_[i - 1].merge->last.column) {
                throw damagedWorkbook(describeCell(name_, {row, column}) + " is merged twice", row);
            }
        }
    }

    std::string_view name_;
    const SheetCells& sheet_;
    std::deque<Cell>::const_iterator cell_;
    std::vector<Merge>::const_iterator merge_;
    std::vector<Open> open_;
    std::vector<const Cell*> shown_;
};

/// Returns the length of the cells' text.
size_t fill(Row& row, const std::vector<const Cell*>& shown, const TextPool& texts) {
    size_t octets = 0;
    row.cells.resize(shown.size());
    row.dates.clear();
    row.uncomputed.clear();
    for (size_t column = 0; column < shown.size() && octets <= MAX_ROW_OCTETS; ++column) {
        row.cells[column].clear();
        if (const Cell* const cell = shown[column]) {
            octets += row.cells[column].append(texts[cell->text]).size();
            if (cell->kind != CellKind::Plain) {
                (cell->kind == CellKind::Date ? row.dates : row.uncomputed).push_back(column);
            }
        }
    }
    return octets;
}

} // namespace

std::string describeCell(std::string_view sheet, CellPosition cell) {
    return "sheet " + quote(sheet) + ", cell " + cellName(cell.column, cell.row);
}

Sheet::Sheet(std::string name, TextPool texts, SheetCells cells, const Checkpoint& checkpoint)
    : name_(std::move(name)), texts_(std::move(texts)), cells_(std::move(cells)) {
    std::vector<Merge>& merges = cells_.merges;
    std::sort(merges.begin(), merges.end(), [&](const Merge& a, const Merge& b) {
        checkpoint.pass();
        return a.first < b.first;
    });
    const auto same = [](const Merge& a, const Merge& b) {
        return a.first == b.first && a.last == b.last;
    };
    merges.erase(std::unique(merges.begin(), merges.end(), same), merges.end());
}

void Sheet::forEachRow(const std::function<void(Row&)>& on_row,
                       const Checkpoint& checkpoint) const {
    RowWalker walker(name_, cells_);
    Row row;
    size_t total = 0;
    for (const SheetCells::Line& line : cells_.rows) {
        const bool shows_something = walker.enter(line);
        const size_t octets = fill(row, walker.shown(), texts_);
        total += octets + row.cells.size();
        checkpoint.pass(row.cells.size());
        if (octets > MAX_ROW_OCTETS || total > MAX_SHOWN_OCTETS) {
            const CellPosition edge{line.number, static_cast<uint32_t>(row.cells.size() - 1)};
            throw oversizedWorkbook(describeCell(name_, edge) +
                                        ": as text, the sheet is past the limit of 256 MiB, or of "
                                        "4 MiB for a row",
                                    line.number);
        }
        if (shows_something) {
            row.line = line.number;
            row.hidden = line.hidden;
            on_row(row);
        }
    }
}

} // namespace civic
