// Notices cells that seem to be empty only because they were merged. When a sheet is saved as CSV,
// a building that was merged over ten rooms is kept only in the first room's row.
#pragma once

#include "formats/table/row_cells.h"

#include <string>
#include <vector>

namespace civic {

class MergedCellFinder {
public:
    /// `headings` must outlive this.
    explicit MergedCellFinder(const std::vector<Heading>& headings);

    void check(const Row& row, const RowCells& cells, LocationBuilder& builder);

private:
    struct Level {
        const Heading* heading;
        size_t column;
        bool indoors;
        std::string above; ///< This column's value in the rows above, for the same place.
    };

    std::vector<Level> levels_; ///< From the town inwards.
    std::string parent_;
    std::string language_;
};

} // namespace civic
