// The hook's "parameters" in Kea's configuration.
#pragma once

#include "catalog/load.h"
#include "kea.h"

#include <string>
#include <vector>

namespace civic {

struct Parameters {
    std::vector<std::string> locations;
    LoadOptions load;
    bool always_send = false;
    bool strict = false;
    bool record_ports = false;
    bool trust_extended_info = false;
    std::vector<std::string> errors; ///< If there are any, the rest is not to be used.
};

Parameters readParameters(const kea::ConstElementPtr& given);

} // namespace civic
