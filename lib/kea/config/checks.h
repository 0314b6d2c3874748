// Reports where the locations and Kea's configuration do not agree: for example, a rule for a
// subnet that Kea lacks, or a subnet of Kea's that no rule covers.
#pragma once

#include "kea/config/configuration.h"

namespace civic {

/// Warns of each location that has no rule or child, and that no user-context names.
void warnOfUnused(const Catalog& catalog, const KeaConfig& kea, Diagnostics& diagnostics);

/// Does nothing if no configuration was read.
void checkAgainstKea(const Catalog& catalog, const KeaConfig& kea, Diagnostics& diagnostics);

} // namespace civic
