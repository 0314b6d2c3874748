// What is different in an address, in an operator's words: "room 301 becomes 302".
#pragma once

#include "address/address.h"

#include <string>

namespace civic {

/// The change in one value. An empty `was` gives "gains room 302", and an empty `now` gives "loses
/// room 301".
std::string difference(const std::string& caption, std::string_view was, std::string_view now);

/// All the changes, from the room outwards. Empty if the two addresses say the same.
std::string difference(const Address& before, const Address& after);

} // namespace civic
