// What the writers of XML and CSV take from a catalog, and whether that is all it means.
#pragma once

#include "catalog/catalog.h"
#include "model/flat.h"

#include <string>

namespace civic {

/// `location` must have a payload.
FlatLocation flatten(const Catalog& catalog, const Entry& location);

/// A written file holds only the locations that have a payload, and only the switches that have a
/// rule. Even with no error, the rest can be what keeps a client from a wrong address. Returns
/// where and why, or nothing if the catalog can do without them.
std::string conversionFault(const Catalog& catalog);

} // namespace civic
