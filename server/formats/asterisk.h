// An address as the value of Asterisk's location_info: country="US",A1="CA",ROOM="201"
//
// The dialplan evaluates ${...} in it, drops & and \, and silently cuts what is long. So those
// characters are written as XML references, which reach the carrier as they are, and what would be
// cut is left out whole: room 12 is not room 1234. Asterisk knows only the base elements.
#pragma once

#include "address/address.h"

#include <string>

namespace civic::server {

/// From the address's first language.
std::string asteriskLine(const Address& address);

} // namespace civic::server
