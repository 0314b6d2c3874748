// Keeps a sound snapshot while Kea unloads the hook and loads it again.
#pragma once

#include "hook/state/parameters.h"

#include <memory>

namespace civic {

/// For unload().
void keepLastGood(const Parameters& parameters, std::shared_ptr<const Snapshot> snapshot);

/// For load(): the snapshot that unload() kept during this same reconfiguration, if the parameters
/// have not changed. Otherwise null.
std::shared_ptr<const Snapshot> takeLastGood(const Parameters& parameters);

} // namespace civic
