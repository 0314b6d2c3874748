// The hook's "parameters" in Kea's configuration.
#pragma once

#include "hook/kea/kea.h"
#include "reload/snapshot.h"

#include <chrono>

namespace civic {

struct Parameters : Sources {
    bool always_send = false;
    bool strict = false;
    bool record_ports = false;
    bool trust_extended_info = false;
    std::chrono::milliseconds watch{0};
};

bool operator==(const Parameters& a, const Parameters& b);

Parameters readParameters(const kea::ConstElementPtr& given);

} // namespace civic
