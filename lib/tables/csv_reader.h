// Reads locations from CSV or TSV as spreadsheets and PowerShell save it.
#pragma once

#include "files/text_file.h"
#include "model/location.h"

#include <string>
#include <string_view>

namespace civic {

/// `encoding` is the code page of a file that is not Unicode; empty or "detect" for Windows-1252.
/// Throws FileError if the file cannot be read to its end.
void readCsv(TextFile& file, std::string_view path, const std::string& encoding,
             const LocationSink& sink, Diagnostics& diagnostics);

} // namespace civic
