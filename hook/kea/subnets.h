// Finds the subnet that a lease really comes from, in Kea's live configuration.
//
// Kea selects a subnet for the client's link, but in a shared network the lease may come from any
// subnet of that network. Kea also does not always tell our callout the subnet. So the client's
// address decides: we take the subnet that holds it. Only if several subnets hold the address, or
// none does, or the client has no address, do we go by Kea's selection.
//
// For example, a shared network has 192.0.2.0/24 and 198.51.100.0/24. Kea selects the first, finds
// its pool full, and leases 198.51.100.7. locateSubnet() returns the second subnet, whose
// civic-location is the one that counts.
#pragma once

#include "hook/kea/subnet_index.h"
#include "match/match.h"

#include <functional>
#include <optional>

namespace civic {

struct SubnetClues {
    std::optional<IpAddress> address;
    /// The prefix of a DHCPv6 client that has no address.
    std::optional<kea::IOAddress> delegated_prefix;
    /// The subnet that Kea passed to the callout. Null if it passed none.
    kea::AnySubnet given;
    /// Repeats Kea's selection of a subnet. In a shared network the result identifies only the
    /// link, since it may be any of the network's subnets.
    std::function<kea::AnySubnet()> select;
};

LocatedSubnet locateSubnet(const SubnetClues& clues);
SubnetFacts factsOf(const LocatedSubnet& located);

/// Repeats Kea's choice of a subnet for the query's link.
kea::AnySubnet selectedSubnet(const kea::Pkt4Ptr& query);
kea::AnySubnet selectedSubnet(const kea::Pkt6Ptr& query);

/// Whether the DHCPv6 subnet `other` is `subnet`, or in its shared network.
bool sharesLink(const kea::Subnet& subnet, kea::SubnetID other);

} // namespace civic
