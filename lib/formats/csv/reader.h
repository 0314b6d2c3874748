// Reads locations from CSV or TSV as spreadsheets and PowerShell save it.
#pragma once

#include "formats/files/text_file.h"
#include "formats/table/table.h"

#include <string>

namespace civic {

/// `encoding` is the code page of a file that is not Unicode; empty or "detect" for Windows-1252.
/// Throws FileError if the file cannot be read to its end.
void readCsv(TextFile& file, const std::string& encoding, const TableSource& source);

} // namespace civic
