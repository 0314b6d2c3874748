// Turns the rows under one header into locations.
#pragma once

#include "base/checkpoint.h"
#include "formats/table/merged_cells.h"
#include "formats/table/row_cells.h"

#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// Where rows come from, and where what is made of them goes.
struct TableSource {
    std::string_view path;
    std::string_view sheet; ///< Empty for CSV.
    std::string_view label; ///< The two together, as messages and generated ids have them.
    const TableDescription& description;
    const LocationSink& sink;
    Diagnostics& diagnostics;
    const Checkpoint& checkpoint;
    std::string (*column_letters)(size_t column) = nullptr; ///< For a sheet.
};

class Table {
public:
    /// `sample` is the first rows of data. `above_header` is for a table that comes before its
    /// file's main one.
    Table(const TableSource& source, const Row& header, const std::vector<const Row*>& sample,
          bool above_header);
    Table(const Table&) = delete;
    Table& operator=(const Table&) = delete;
    ~Table() = default;

    /// `row` is not blank.
    void readRow(const Row& row);
    /// Reports what shows only once all rows are read.
    void finish() { port_cells_.finish(); }

    /// Whether the row is this table's header again, as in exports that were joined.
    bool isOwnHeader(const Row& row) const;
    const std::vector<Heading>& headings() const { return headings_; }
    /// Each column that was not read and may matter, with what is known of it.
    std::vector<std::string> ignoredColumns() const;

private:
    void readComment(const Row& row);
    void checkRow(const Row& row);
    void checkWidth(const Row& row);
    void setIdentity(const Row& row);
    void setCountry();
    void setSite();
    void addElement(std::string_view language, const Cell& cell);
    void dropNotes();
    PortCells makePortCells(LocationBuilder& builder) const;
    void addDeviceRules(LocationBuilder& builder);
    void addRules(const Row& row, PortCells& port_cells, LocationBuilder& builder);

    const TableSource& source_;
    Provenance provenance_; ///< Of every row.
    std::vector<Heading> headings_;
    RowCells cells_;
    MergedCellFinder merged_cells_;
    LocationBuilder builder_;
    PortCells port_cells_ = makePortCells(builder_);
    std::string id_prefix_;
    std::string advice_;
    bool bare_id_ = false;
    bool reported_notes_ = false;
    /// Columns that are worth a word only if they hold something, and have not so far.
    std::vector<size_t> watched_;
    std::pair<std::string, std::string> last_country_; ///< A name, and its code.
};

} // namespace civic
