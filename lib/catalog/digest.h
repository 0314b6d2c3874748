// A fingerprint of what a catalog serves, to compare servers.
#pragma once

#include "base/checkpoint.h"
#include "catalog/catalog.h"

#include <string>

namespace civic {

/// Depends on the ids, rules, payloads and sites, and not on files, formats, order or use of
/// parents.
std::string digestOf(const Catalog& catalog, const Checkpoint& checkpoint = {});

} // namespace civic
