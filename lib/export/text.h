// One address, and its coordinates, as text for people.
#pragma once

#include "address/address.h"
#include "model/site.h"

#include <ostream>
#include <string>

namespace civic {

/// The address's oneLine(), made printable, and then "; at 38.54021, -121.50983; ELIN 5305550100".
std::string oneLine(const Address& address, const Site& site);

/// A line for each element, as in "A3:       Davis".
void writeAddressText(std::ostream& out, const Address& address);
void writeCoordinatesText(std::ostream& out, const Lci& lci);

} // namespace civic
