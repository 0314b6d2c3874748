// Turns the civic addresses in Kea's option-data into a locations file, in three steps:
// option_levels.h reads what each level of the configuration gives, rule_plan.h chooses rules that
// give every client the same, and this writes one location for each distinct address.
#pragma once

#include "base/diagnostics.h"

#include <ostream>
#include <string>
#include <vector>

namespace civic {

/// Writes nothing if there is no address, or if a file, subnet or pool cannot be read. Returns
/// whether the option-data has any address.
bool importLocations(const std::vector<std::string>& kea_configs, std::ostream& out,
                     Diagnostics& diagnostics);

} // namespace civic
