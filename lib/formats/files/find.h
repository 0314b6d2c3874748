// From the paths that an operator names to the files that hold locations.
#pragma once

#include "base/checkpoint.h"
#include "base/diagnostics.h"

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace civic {

/// How many steps of a Checkpoint one file counts as. On a network file system, a look at one file
/// may take a millisecond.
constexpr size_t STEPS_PER_FILE = 16;

struct FoundFiles {
    std::vector<std::string> paths; ///< In a fixed order, each file once.
    bool complete = true;           ///< False if a directory could not be searched, or had nothing.
    /// The workbooks that were found in a directory, have no CSV export beside them, and are not
    /// among `paths`.
    std::vector<std::string> skipped_workbooks;
};

FoundFiles findFiles(const std::vector<std::string>& paths, Diagnostics& diagnostics,
                     const Checkpoint& checkpoint = {});

/// Device and inode, which are the same for every path that leads to one file.
using FileIdentity = std::pair<dev_t, ino_t>;
std::optional<FileIdentity> identityOf(const std::string& path);

/// The file name's ending, such as ".csv": with its dot, and in lower case.
std::string endingOf(const std::filesystem::path& path);
bool isTable(const std::filesystem::path& path);

} // namespace civic
