// Reads a locations file, or a standard document that holds one address.
#pragma once

#include "formats/files/text_file.h"
#include "formats/table/description.h"
#include "model/location.h"

#include <string_view>

namespace civic {

constexpr uint32_t LOCATIONS_VERSION = 1;

/// Throws FileError if the file cannot be read to its end. Each <table> is added to `tables`, even
/// then.
void readXml(TextFile& file, std::string_view path, const LocationSink& sink,
             std::vector<TableDescription>& tables, Diagnostics& diagnostics);

} // namespace civic
