// Where something stands in Kea's configuration.
#pragma once

#include "base/diagnostics.h"

#include <cstdint>
#include <string>

namespace civic {

/// Unlike a Place, it owns the file's name. For included text, the file is the included one.
struct ConfigOrigin {
    std::string file;
    uint32_t line = 0;

    Place place() const { return {file, line}; }
};

} // namespace civic
