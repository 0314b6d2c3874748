// One row of a table, whether it came from CSV or from a workbook's sheet.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace civic {

struct Row {
    std::vector<std::string> cells;
    uint32_t line = 0;      ///< The line on which it starts, or its number in the sheet.
    bool terminated = true; ///< False for a last row with no line end.

    // Only a workbook sets these. The indexes are into `cells`, in rising order.
    bool hidden = false;
    /// Cells that hold a date or a time, which is often what a sheet has made of "3-14".
    std::vector<size_t> dates;
    /// Cells with a formula whose result the file does not hold. Their text is empty, but their
    /// value is unknown, so one in a column that is read must be reported.
    std::vector<size_t> uncomputed;
};

} // namespace civic
