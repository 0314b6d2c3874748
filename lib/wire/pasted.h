// Decodes hex as people find it: in a server's configuration, a lease file, a capture or a switch.
#pragma once

#include "wire/decode.h"

#include <string_view>

namespace civic {

/// Offsets in the notes count the octets of the value in `text`, option headers included.
Decoded decodePasted(std::string_view text);

} // namespace civic
