// Asks the hook what an IP address with no lease gets from its subnet alone.
#pragma once

#include "answers/located_device.h"
#include "kea/control/client.h"

#include <optional>
#include <vector>

namespace civic {

struct SubnetAnswer {
    LocatedDevice device;
    /// Whether the server hands out addresses of this family. One that does not has the files'
    /// rules, but cannot know of the address's lease or of its subnet's user-context.
    bool own_family = false;
    bool own_subnet = false; ///< Whether one of the server's subnets holds the address.

    /// Whether it will do while another server is silent. If that one has the address's subnet, it
    /// may have its lease, far from the place that a wide rule gives.
    bool standsAlone() const { return own_family && (own_subnet || !device.location); }
};

/// Throws ControlError.
SubnetAnswer askSubnet(const ControlClient& kea, const IpAddress& address);

/// Makes one answer of those from servers that have no lease for the address. It has no location if
/// they disagree. There is none at all if the only servers that could have had the lease were not
/// heard.
std::optional<LocatedDevice> settleSubnet(const std::vector<SubnetAnswer>& answers,
                                          bool all_were_heard);

} // namespace civic
