// Applies what a child location says to the address that it inherits.
#pragma once

#include "catalog/pending.h"

namespace civic {

/// `address` holds the parent's, with every line 0, and receives the child's. False after an error.
bool inherit(Address& address, const OwnAddress& child, Place place, Diagnostics& diagnostics);

} // namespace civic
