// Settles each weak rule (see Provenance) that another location has too. For 192.0.2.0/24 in two
// rows:
//
//     Under            And under    With the same address    With another
//     subnet (firm)    Network      the first serves         the first serves, with a warning
//     Network (weak)   Network      the first serves         neither serves, with a warning
#pragma once

#include "load/link_rules.h"

namespace civic {

/// The locations must have their payloads. Returns whether any rule was removed.
bool settleWeakRules(LinkedRules& linked, const LocationTable& locations, LoadContext& context);

} // namespace civic
