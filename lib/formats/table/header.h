// Tells a table's header from the titles above it and the data below.
//
// Each of the first rows is scored by what its cells would mean if they were headers. A row is a
// "clear" header if it has nothing that looks like data, and has several words that we know. At
// least one of those must name something other than an address element, such as an id, a subnet or
// the country. A single known word is not enough, since data holds such words too.
//
// For example, the second of these rows is the header:
//
//     Campus sites                                no known word: a title
//     subnet         city    street       floor   four meanings, one of them a rule
//     192.0.2.0/24   Davis   Elm Street   3       numbers: data
#pragma once

#include "formats/table/description.h"

#include <cstddef>
#include <optional>
#include <vector>

namespace civic {

/// How many rows that are not blank may be tried as the header.
constexpr size_t ROWS_TO_TRY = 30;

struct HeaderChoice {
    size_t first = 0; ///< The first header. Rows above it are titles.
    /// The header that has the most of the format's own names. A file may hold anything at all
    /// above this header, so the values of any table there are weak: see Provenance.
    size_t main = 0;
    size_t rank = 0; ///< Higher for a more certain choice. CSV's separator is chosen by it.
};

/// Chooses among `rows`, none of which is blank.
std::optional<HeaderChoice> findHeader(const std::vector<Row>& rows,
                                       const TableDescription& description);

/// Whether the row is a header beyond doubt, wherever it stands.
bool isClearHeader(const Row& row, const TableDescription& description);

/// Whether the cell is two letters that cannot be a header, as "US" cannot but "ID" can. A row that
/// has such a cell in the country column is data, whatever else it holds.
bool isOnlyCountryCode(std::string_view cell);

size_t filledCells(const Row& row);
bool isBlank(const Row& row);
bool isComment(const Row& row);

} // namespace civic
