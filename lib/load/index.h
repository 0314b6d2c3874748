// Orders a catalog's rules, indexes them, and finds those that lead to two places.
#pragma once

#include "base/checkpoint.h"
#include "catalog/catalog.h"

namespace civic {

/// Puts each location's rules together, in a fixed order and without repeats.
void groupRules(Catalog& catalog, const Checkpoint& checkpoint);

/// For a catalog that has its payloads.
void indexRules(Catalog& catalog, Diagnostics& diagnostics, const Checkpoint& checkpoint);

} // namespace civic
