// Addresses and locations as XML that reads back to the same payloads.
#pragma once

#include "export/flat_location.h"

#include <ostream>

namespace civic {

void writeLocationsXml(std::ostream& out, const FlatLocations& locations);

/// A PIDF-LO document with one complete civicAddress for each language (RFC 5139 section 3.5).
/// The address may be empty, if there are coordinates.
void writePidfLo(std::ostream& out, const Address& address,
                 const std::optional<Lci>& coordinates = std::nullopt);

std::string coordinatesElement(const Position& position);

} // namespace civic
