// From the paths that an operator names to the files that hold locations.
#pragma once

#include "base/diagnostics.h"

#include <filesystem>
#include <string>
#include <vector>

namespace civic {

struct FoundFiles {
    std::vector<std::string> paths; ///< In a fixed order, each file once.
    bool complete = true;           ///< False if a directory could not be searched, or had nothing.
};

FoundFiles findFiles(const std::vector<std::string>& paths, Diagnostics& diagnostics);

/// With its dot, in lower case.
std::string endingOf(const std::filesystem::path& path);
bool isTable(const std::filesystem::path& path);

} // namespace civic
