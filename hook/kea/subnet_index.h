// From an address to Kea's subnet without a pass over them all, for which Kea has no index.
#pragma once

#include "hook/kea/kea.h"

#include <optional>

namespace civic {

struct LocatedSubnet {
    kea::AnySubnet subnet; ///< Null if there is none.
    std::optional<Prefix> prefix;
};

Prefix prefixOf(const kea::Subnet& subnet);

/// The one subnet that holds `address`, confirmed in Kea's live configuration. None if there are
/// several, or none, or if the index has fallen behind: the caller must then search.
LocatedSubnet soleSubnetHolding(const IpAddress& address);

/// For when subnets may have changed. The index is built again when it is next needed.
void forgetSubnets();

} // namespace civic
