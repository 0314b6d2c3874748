// Text that lines up on a terminal: a table's columns, and a report's values.
//
//     AlignedColumns columns(40);
//     for (const auto& row : rows) { columns.measure(row); }
//     for (const auto& row : rows) { columns.write(std::cout, row); }
#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// It keeps no rows, so the caller can make a million twice, or measure only the first few.
class AlignedColumns {
public:
    /// A cell of more than `widest` characters moves the rest of its own row to the right, and not
    /// every other row too.
    explicit AlignedColumns(size_t widest) : widest_(widest) {}

    void measure(const std::vector<std::string>& cells);
    /// One line, with two spaces between columns. The last cell is not padded.
    void write(std::ostream& out, const std::vector<std::string>& cells) const;

private:
    size_t widest_;
    std::vector<size_t> widths_;
};

/// A line such as "country:  US". The value starts `width` characters after the label does, plus
/// one for the colon, or after one space if the label is too long for that.
void writeField(std::ostream& out, std::string_view label, std::string_view value, size_t width);

} // namespace civic
