// Tells a table's header from the titles above it and the data below.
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
    /// The header with the most of the format's own names. A file is free to hold anything above
    /// it, so the values there are weak: see Provenance.
    size_t main = 0;
    size_t rank = 0; ///< Higher for a more certain choice, to compare separators by.
};

/// Chooses among `rows`, none of which is blank.
std::optional<HeaderChoice> findHeader(const std::vector<Row>& rows,
                                       const TableDescription& description);

/// Whether the row is a header beyond doubt, wherever it stands.
bool isClearHeader(const Row& row, const TableDescription& description);

/// Two letters that cannot be a header. Under "country", they make a row data whatever else it
/// holds.
bool isOnlyCountryCode(std::string_view cell);

size_t filledCells(const Row& row);
bool isBlank(const Row& row);
bool isComment(const Row& row);

} // namespace civic
