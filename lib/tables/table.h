// Turns the rows of a table into locations, by its header.
#pragma once

#include "model/location.h"
#include "tables/columns.h"
#include "tables/csv_scanner.h"
#include "tables/wiremap.h"

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

class CsvTable {
public:
    CsvTable(std::string_view path, const LocationSink& sink, Diagnostics& diagnostics)
        : path_(path), sink_(sink), builder_(path, diagnostics) {}

    void readTitle(const CsvRow& row);
    void readHeader(const CsvRow& row);
    void readRow(const CsvRow& row);
    void finish();

private:
    struct Heading {
        std::string text;
        Column column;
        size_t first_alike; ///< The first column that means the same; often this one.
        bool reported;      ///< For a column with no heading, which matters only if it has data.
    };

    bool isNotData(const CsvRow& row) const;
    void checkWidth(const CsvRow& row);
    void gatherCells(const CsvRow& row);
    void addRules();
    std::string_view cell(Role role) const { return by_role_[static_cast<size_t>(role)]; }

    std::string_view path_;
    const LocationSink& sink_;
    LocationBuilder builder_;
    std::vector<Heading> headings_;
    uint32_t header_line_ = 0;
    size_t widest_title_ = 0;
    uint32_t widest_title_line_ = 0;
    bool has_rows_ = false;

    // The row being read.
    std::vector<std::string_view> by_first_column_;
    RoleCells by_role_;
    std::vector<size_t> element_columns_;
};

} // namespace civic
