// Locations as CSV that reads back to the same payloads.
#pragma once

#include "export/flat_location.h"

#include <ostream>

namespace civic {

void writeLocationsCsv(std::ostream& out, const FlatLocations& locations);

/// See CatalogFormat::explain_misreading.
std::string explainCsvMisreading(const FlatLocation& location);

} // namespace civic
