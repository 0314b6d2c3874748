// Reads a locations file, or a standard document that holds one address.
#pragma once

#include "formats/location.h"
#include "formats/text_file.h"

#include <string_view>

namespace civic {

constexpr uint32_t LOCATIONS_VERSION = 1;

/// Throws FileError if the file cannot be read to its end.
void readXml(TextFile& file, std::string_view path, const LocationSink& sink,
             Diagnostics& diagnostics);

} // namespace civic
