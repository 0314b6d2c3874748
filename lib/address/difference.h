// What is different in an address, in an operator's words: "room 301 becomes 302".
#pragma once

#include "address/address.h"

#include <string>

namespace civic {

/// Of one value, which may be empty on one side.
std::string difference(const std::string& caption, std::string_view was, std::string_view now);

/// From the room outwards. Empty if the two say the same.
std::string difference(const Address& before, const Address& after);

} // namespace civic
