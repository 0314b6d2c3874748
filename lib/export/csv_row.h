// Cells of CSV that a spreadsheet takes for text and not for formulas, and that our own reader
// gives back unchanged.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// It is quoted if it holds any separator that a reader might guess, and not only a comma.
std::string csvCell(std::string_view value);

/// With its line end. White space around each value is dropped.
std::string csvRow(const std::vector<std::string>& values);

} // namespace civic
