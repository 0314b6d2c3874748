// Applies what a child location says to the address that it inherits.
#pragma once

#include "load/pending.h"

namespace civic {

/// `address` holds the parent's, with every line 0, and receives the child's. False after an error.
bool inherit(Address& address, const OwnAddress& child, Place place, Diagnostics& diagnostics);

/// Whether all that the child does is to give values to base elements of its parent's first
/// language. Such children of one parent, with the same elements, differ only in those values.
bool givesOnlyValues(const OwnAddress& child);

/// Turns the normalized address of one such child into another's.
void replaceValues(Address& siblings, const OwnAddress& child);

} // namespace civic
