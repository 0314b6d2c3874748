// From the paths that an operator names to the locations in them.
#pragma once

#include "formats/location.h"
#include "formats/text_file.h"

#include <string>
#include <vector>

namespace civic {

struct FoundFiles {
    std::vector<std::string> paths; ///< In a fixed order, each file once.
    bool complete = true;           ///< False if a directory could not be searched, or had nothing.
};

FoundFiles findFiles(const std::vector<std::string>& paths, Diagnostics& diagnostics);

/// Reads one file as XML or CSV. After false, all that `sink` was given must be thrown away.
bool readFile(const std::string& path, const std::string& csv_encoding, const LocationSink& sink,
              Diagnostics& diagnostics, const TextFile::Progress& progress = nullptr);

} // namespace civic
