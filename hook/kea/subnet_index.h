// Finds the subnet that holds an address by binary search. Kea has no index for this, so the
// alternative is a pass over all subnets.
#pragma once

#include "hook/kea/kea.h"

#include <optional>

namespace civic {

struct LocatedSubnet {
    kea::AnySubnet subnet; ///< Null if there is none.
    std::optional<Prefix> prefix;
};

Prefix prefixOf(const kea::Subnet& subnet);

/// The only subnet that holds `address`, confirmed in Kea's live configuration. The result is empty
/// if no subnet holds it, if several may, or if the index is out of date. The caller must then
/// search all subnets.
LocatedSubnet soleSubnetHolding(const IpAddress& address);

/// Call this when Kea's subnets may have changed. The index is built again when it is next needed.
void forgetSubnets();

} // namespace civic
