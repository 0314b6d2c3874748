// Applies what a child location says to the address that it inherits.
//
// The parent has A3 Bruxelles in fr, its first language, and Brussel in nl. If the child gives
//
//     A3 Ixelles, in fr or in no language    it overrides both, since Brussel is no longer true
//     A3 Brüssel, in de                      it adds a translation, and both stay
//     an empty A3, in nl                     it removes that translation
//     an empty A3, in no language            it removes both
#pragma once

#include "base/diagnostics.h"
#include "load/own_values.h"

namespace civic {

/// `address` holds the parent's, with every line 0, and receives the child's. False after an error.
bool inherit(Address& address, const OwnAddress& child, Place place, Diagnostics& diagnostics);

/// Whether all that the child does is to give values to base elements of its parent's first
/// language. Such children of one parent, with the same elements, differ only in those values.
bool givesOnlyValues(const OwnAddress& child);

/// Turns the normalized address of one such child into another's.
void replaceValues(Address& siblings, const OwnAddress& child);

} // namespace civic
