#include "formats/table/merged_cells.h"

#include "base/text.h"
#include "formats/table/street_line.h"

namespace civic {

MergedCellFinder::MergedCellFinder(const std::vector<Heading>& headings) {
    bool indoors = false;
    for (const CaType type : {CaType::A3, STREET_LINE, CaType::RD, CaType::HNO, CaType::BLD,
                              CaType::FLR, CaType::ROOM, CaType::SEAT}) {
        indoors |= type == CaType::BLD;
        const auto is = [&](const Heading& heading) { return heading.column.is(type); };
        const auto found = std::find_if(headings.begin(), headings.end(), is);
        if (std::count_if(found, headings.end(), is) == 1) {
            levels_.push_back(
                {&*found, static_cast<size_t>(found - headings.begin()), indoors, {}});
        }
    }
}

void MergedCellFinder::check(const Row& row, const RowCells& cells, LocationBuilder& builder) {
    // An empty cell is no sign of merging if the parent or the language has changed. The new parent
    // may supply the value, and a translation holds only the elements that differ.
    bool same_place =
        cells[Role::Parent].value == parent_ && cells[Role::Language].value == language_;
    if (!same_place) {
        parent_ = cells[Role::Parent].value;
        language_ = cells[Role::Language].value;
    }
    const Level* gap = nullptr;
    bool goes_further = false;
    for (Level& level : levels_) {
        const std::string_view value =
            level.column < row.cells.size() ? std::string_view(row.cells[level.column]) : "";
        if (value.empty() && same_place) {
            gap = gap == nullptr && !level.above.empty() ? &level : gap;
            continue;
        }
        goes_further |= gap != nullptr && level.indoors && !value.empty();
        if (value != level.above) {
            same_place = false;
            level.above = value;
        }
    }
    const auto is_filled =
        [&](const Cell* cell) { // By a constant, or by the other form of a street.
            const Column& column = cell->heading->column;
            return column.meansSameAs(gap->heading->column) ||
                   (gap->heading->column.is(STREET_LINE) && column.is(CaType::RD)) ||
                   (!gap->indoors && !gap->heading->column.is(CaType::A3) &&
                    column.is(STREET_LINE));
        };
    if (goes_further && std::none_of(cells.elements().begin(), cells.elements().end(), is_filled)) {
        builder.moveToCell(&gap->heading->place);
        builder.warn(Warning::MergedCell, [&] {
            return "column " + quote(gap->heading->text()) + " is empty here, below " +
                   quote(gap->above) + ", which is not sent for this row; if the cells were " +
                   "merged, fill in each row";
        });
        builder.moveToCell(nullptr);
    }
}

} // namespace civic
