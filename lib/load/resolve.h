// Gives each location its payload: parents applied, limits checked, encoded once.
#pragma once

#include "load/pending.h"
#include "wire/encode.h"

namespace civic {

constexpr size_t MAX_PARENT_DEPTH = 16;

void resolve(PendingLocations& pending, Dialect dialect, Catalog& catalog, Diagnostics& diagnostics,
             const Checkpoint& checkpoint, const std::function<void(size_t done)>& progress);

} // namespace civic
