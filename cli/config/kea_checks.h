// Where the locations and Kea's configuration do not agree.
#pragma once

#include "cli/config/kea_config.h"

namespace civic::cli {

void checkAgainstKea(const Catalog& catalog, const KeaConfig& kea, Diagnostics& diagnostics);

} // namespace civic::cli
