// Gives each file to the reader of its format, and each described table to its description.
#pragma once

#include "load/load.h"
#include "load/pending.h"

#include <string>
#include <vector>

namespace civic {

/// Reads all that `paths` lead to. False if something was left unread, so that rules may be lost.
bool readFiles(const std::vector<std::string>& paths, const LoadOptions& options,
               PendingLocations& pending, Diagnostics& diagnostics, const Checkpoint& checkpoint);

} // namespace civic
