// One row's value for each meaning, from however many columns have that meaning.
#pragma once

#include "formats/table/headings.h"
#include "formats/table/port_cells.h"

#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace civic {

struct Cell {
    std::string_view value;
    const Heading* heading = nullptr;
    bool faulty = false; ///< The row has something here, which has been reported and is not used.
    bool date = false;
};

class RowCells {
public:
    /// The arguments must outlive this.
    RowCells(const std::vector<Heading>& headings, const TableDescription& description);

    /// Reports each cell that cannot be used. The values point into `row`.
    void gather(const Row& row, LocationBuilder& builder);

    const Cell& operator[](Role role) const { return cells_[static_cast<size_t>(role)]; }
    void clear(Role role) { cells_[static_cast<size_t>(role)].value = {}; }
    RoleCells byRole() const;
    /// In the order of their columns. Some may be empty.
    const std::vector<const Cell*>& elements() const { return elements_; }

private:
    struct UsedColumn {
        size_t column;
        size_t cell; ///< In cells_.
    };
    struct Constant {
        Heading heading;
        std::string_view value;
        size_t cell;
    };

    size_t cellFor(const Column& column);
    void take(const Row& row, const UsedColumn& used, LocationBuilder& builder);
    void put(Cell& cell, const Cell& fresh, LocationBuilder& builder);
    void fillConstants();
    void withholdDoubtfulRules(LocationBuilder& builder);

    const std::vector<Heading>& headings_;
    /// The position in cells_ for each element's type, qualified name and occurrence.
    std::map<std::tuple<CaType, std::string, uint32_t>, size_t> element_meanings_;
    std::vector<UsedColumn> used_columns_; ///< The optional ones last, so that the firm ones win.
    std::vector<Constant> constants_;
    bool has_port_columns_ = false;

    std::vector<Cell> cells_; ///< One for each role, then one for each of element_meanings_.
    std::vector<const Cell*> elements_;
    std::vector<Cell> placeholders_;
    const Heading* null_id_ = nullptr; ///< A circuit-id or remote-id that is <Null>.
};

} // namespace civic
