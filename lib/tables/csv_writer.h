// Locations as CSV that reads back to the same payloads.
#pragma once

#include "model/flat.h"

#include <ostream>

namespace civic {

void writeLocationsCsv(std::ostream& out, const FlatLocations& locations);

} // namespace civic
