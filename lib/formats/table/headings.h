// What each column of one table means, judged by all its headers and its first rows.
#pragma once

#include "formats/table/description.h"
#include "model/location.h"

#include <string>
#include <vector>

namespace civic {

struct Heading {
    CellPlace place;
    Column column;
    bool described = false;
    std::string why_unread; ///< For a word that we know, and leave unread here.

    const std::string& text() const { return place.header; }
};

/// One heading for each cell of `header`, up to its last. Throws FileError for a header that
/// cannot be used.
std::vector<Heading> readHeadings(const Row& header, const std::vector<const Row*>& sample,
                                  const TableDescription& description);

} // namespace civic
