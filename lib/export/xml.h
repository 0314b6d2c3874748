// Locations as XML that reads back to the same payloads.
#pragma once

#include "export/flat_location.h"

#include <ostream>

namespace civic {

void writeLocationsXml(std::ostream& out, const FlatLocations& locations);

std::string coordinatesElement(const Position& position);

} // namespace civic
