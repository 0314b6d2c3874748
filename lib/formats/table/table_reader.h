// Finds the tables in a stream of rows, from CSV or from a sheet, and reads them.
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
    /// Rows that wait until there are enough to find the header, and to settle what it means.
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
