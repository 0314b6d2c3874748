// Addresses and locations as XML that reads back to the same payloads.
#pragma once

#include "model/flat.h"

#include <ostream>

namespace civic {

void writeLocationsXml(std::ostream& out, const FlatLocations& locations);

/// A PIDF-LO document with one complete civicAddress for each language (RFC 5139 section 3.5).
void writePidfLo(std::ostream& out, const Address& address);

} // namespace civic
