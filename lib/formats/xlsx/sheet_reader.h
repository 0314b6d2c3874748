// Reads a worksheet's part: each cell as the text that it shows, and the merges.
#pragma once

#include "formats/xlsx/contents.h"
#include "formats/xlsx/sheet.h"

namespace civic {

/// `texts` holds the shared strings, and gains the text of the other cells.
SheetCells readCells(Archive& archive, const SheetEntry& sheet, const Styles& styles,
                     TextPool& texts);

/// Whether readCells() would find any cell. This reads only a little past the first cell.
bool hasCells(Archive& archive, const SheetEntry& sheet, const Styles& styles, TextPool& texts);

} // namespace civic
