// Finds the tables in a stream of rows, from CSV or from a sheet, and reads them.
//
// A file may have titles above its header, and may hold several tables, one below another. What a
// header means can depend on the values under it. So the reader holds the first rows back until it
// has enough to find the header and to take a sample of the data. After that each row is read as it
// comes, until a row is clearly a new header. Then rows are held again, for the new table.
//
// For example, a sheet has a title in row 1, a header in row 2, and another header in row 500.
// About 80 rows are held. Row 2 is chosen as the header, its columns are settled from the held
// rows, and those rows are read. The rows up to 499 pass straight through. Row 500 and the 50 after
// it are held, and start the second table.
#pragma once

#include "formats/table/table.h"

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace civic {

/// Throws FileError if the rows cannot be used at all.
class TableReader {
public:
    explicit TableReader(const TableSource& source) : source_(source) {}

    void add(const Row& row);
    void finish();

private:
    void hold(const Row& row);
    void readHeld();
    size_t skipTitles();
    void beginTable(size_t header);
    void endTable();
    void checkTitles(size_t header) const;
    bool startsTable(const Row& row) const;

    const TableSource& source_;
    /// Rows that are held back until there are enough to find the header and settle its meaning.
    std::vector<Row> held_;
    size_t held_octets_ = 0;
    std::optional<Table> table_;
    uint32_t first_header_line_ = 0;
    uint32_t main_header_line_ = 0;
    uint32_t header_line_ = 0;
    bool has_rows_ = false;
    std::vector<std::string> ignored_;
    std::set<std::string> ignored_once_;
};

} // namespace civic
