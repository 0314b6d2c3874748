// Undoes what the Control Agent does to numbers.
//
// The hook writes every digit of a position. The agent reads that answer and writes it again, with
// six significant digits: the longitude -121.7405167 becomes -121.741, which is 42 m away. And it
// writes 0.00005 as 5e-05.0, which is not JSON.
#pragma once

#include "base/json.h"

#include <string>
#include <string_view>

namespace civic {

/// `text` without the ".0" that follows an exponent.
std::string withValidExponents(std::string_view text);

/// Takes the latitude and the longitude of a device, or of each of a page's `clients`, from its
/// `geoloc`. That is hex, and so arrives whole. It holds steps of 2^-25 degree, so up to seven
/// decimals come back exactly, and any number within 4 mm.
void restoreDegrees(Json& arguments);

} // namespace civic
