// What each column of one table means, judged by all its headers and its first rows.
//
// columnFor() gives the meaning of one header taken alone, and marks a word that has two meanings
// with a Doubt. This file settles each doubt from the other headers and from the values in the
// column. If a doubt cannot be settled, the column is left unread, because a wrong address is worse
// than none. Last, a column whose word yields is dropped if another column means the same.
//
// For example, take the headers "Street", "No" and "City". "No" may be a house number or a row
// number. It is read as the house number if it is next to the street, the streets have no numbers
// of their own, and its values look like 12, 7a and 140. If they are 1, 2, 3, it is left unread.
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
    std::string why_unread; ///< Set if we know the header's word, but do not read the column.

    const std::string& text() const { return place.header; }
};

/// One heading for each cell of `header`, up to its last. Throws FileError for a header that
/// cannot be used.
std::vector<Heading> readHeadings(const Row& header, const std::vector<const Row*>& sample,
                                  const TableDescription& description);

} // namespace civic
