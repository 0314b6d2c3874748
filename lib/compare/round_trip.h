// What the writers of XML and CSV take from a catalog, and whether that is all it means.
#pragma once

#include "catalog/catalog.h"
#include "export/flat_location.h"

#include <string>

namespace civic {

enum class Syntax : uint8_t { Xml, Csv };

/// Why a catalog with no error would not mean the same once it is written and read back, with the
/// place and the fix. Empty if it would. A written file holds only the locations that have a
/// payload and the switches that have a rule, and the rest can be what keeps a client from a wrong
/// address.
std::string conversionFault(const Catalog& catalog, Syntax syntax);

} // namespace civic
