// Notices cells that look left empty by merging: CSV keeps a merged value only in its first row.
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
        std::string above; ///< The value in the rows above, of the same place.
    };

    std::vector<Level> levels_; ///< From the town inwards.
    std::string parent_;
    std::string language_;
};

} // namespace civic
