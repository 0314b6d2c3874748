// Locations as CSV that reads back to the same payloads.
#pragma once

#include "export/flat_location.h"

#include <ostream>

namespace civic {

void writeLocationsCsv(std::ostream& out, const FlatLocations& locations);

/// How a table's reader would mistake the location's rows, if it would.
std::string csvFault(const FlatLocation& location);

} // namespace civic
