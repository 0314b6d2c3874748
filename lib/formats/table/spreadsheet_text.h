// Recognises the damage that spreadsheets do to a cell, and guards the cells that we write from it.
#pragma once

#include "address/catypes.h"
#include "base/text.h"

#include <string>
#include <string_view>

namespace civic {

constexpr std::string_view NO_BREAK_SPACE = "\xc2\xa0";

/// A cell without the white space, plain or non-breaking, that pasting leaves around it.
std::string_view trimCell(std::string_view cell);

/// The text that a cell stands for: trimmed, and without what guardCell() or ="..." added.
std::string_view cellValue(std::string_view cell);

/// `value` as a cell that survives a spreadsheet and our reader. It gets an apostrophe first if a
/// spreadsheet would run it as a formula, or one at each end if trimCell() would shorten it.
std::string guardCell(std::string_view value);

/// #N/A, #REF! and the like.
bool isSpreadsheetError(std::string_view value);

/// What GIS tools write for an empty cell.
inline bool isNull(std::string_view cell) {
    return cell.size() == 6 && equalNoCase(cell, "<Null>");
}

/// A ditto mark, or what people type for a value that they do not know yet.
bool isPlaceholder(std::string_view value);

/// Whether the value looks like a label that a spreadsheet took for a number or a date and rewrote,
/// as when room 3-14 becomes 14-Mar.
bool looksReformatted(const ElementName& element, std::string_view value);

} // namespace civic
