// Finds the subnet that a lease really comes from, in Kea's live configuration.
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
    /// What Kea told the callout, if it did.
    kea::AnySubnet given;
    /// Repeats Kea's choice of a link, which in a shared network may be any of its subnets.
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
