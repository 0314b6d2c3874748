// Reads a locations file, or a standard document that holds one address.
#pragma once

#include "files/text_file.h"
#include "model/location.h"

#include <string_view>

namespace civic {

constexpr uint32_t LOCATIONS_VERSION = 1;

/// Throws FileError if the file cannot be read to its end.
void readXml(TextFile& file, std::string_view path, const LocationSink& sink,
             Diagnostics& diagnostics);

} // namespace civic
