// What a <table> element in a locations file says about a table that another system exported.
#pragma once

#include "formats/table/columns.h"
#include "formats/table/row.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

struct TableDescription {
    struct Given {
        std::string text; ///< A column's header, or a constant's value.
        Column column;
        std::string name; ///< The value of the attribute `is`.
    };

    std::string path; ///< Empty for a table that is not described.
    std::optional<std::string> sheet;
    std::vector<Given> columns;
    std::vector<Given> constants;
    std::string origin;  ///< The file and line of the <table>.
    bool broken = false; ///< The <table> has an error, so the table is not read at all.

    /// What the <table> says about the column with this header. Null if it says nothing.
    const Given* find(std::string_view header) const;
};

/// The end of a message about a table that cannot be used. It lists the table's headers, and offers
/// a <table> element for the operator to complete.
std::string adviseDescription(std::string_view path, std::string_view sheet, const Row& header);

/// The row's cells that are not empty, quoted.
std::string listCells(const Row& row);

} // namespace civic
