// The location of an IP address that has no lease, such as a phone's static one.
#pragma once

#include "match/decision.h"

namespace civic {

/// Only a rule or user-context for the address's own subnet counts. The default does not, and nor
/// does a rule for 0.0.0.0/0 or ::/0: Kea has never seen this device, which may be in someone's
/// home.
Decision decideBySubnet(const Catalog& catalog, const IpAddress& address, KeaFacts& kea);

} // namespace civic
