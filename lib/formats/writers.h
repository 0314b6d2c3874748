// Addresses and locations as XML or CSV that reads back to the same payloads.
#pragma once

#include "address/address.h"
#include "formats/rule.h"

#include <functional>
#include <ostream>
#include <string_view>
#include <vector>

namespace civic {

/// A location with its parents applied.
struct FlatLocation {
    std::string_view id;
    std::vector<Rule> rules;
    Address address;
};

/// Calls its argument once for each location. A writer may go through them more than once, so that
/// a million need not be in memory together.
using FlatLocations = std::function<void(const std::function<void(const FlatLocation&)>&)>;

void writeLocationsXml(std::ostream& out, const FlatLocations& locations);
void writeLocationsCsv(std::ostream& out, const FlatLocations& locations);

/// A PIDF-LO document with one complete civicAddress for each language (RFC 5139 section 3.5).
void writePidfLo(std::ostream& out, const Address& address);

} // namespace civic
