// Gives each file to the reader of its format.
#pragma once

#include "files/text_file.h"
#include "model/location.h"

#include <string>

namespace civic {

/// Reads one file as XML or CSV. After false, all that `sink` was given must be thrown away.
bool readFile(const std::string& path, const std::string& csv_encoding, const LocationSink& sink,
              Diagnostics& diagnostics, const TextFile::Progress& progress = nullptr);

} // namespace civic
