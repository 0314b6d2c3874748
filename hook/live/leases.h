// Reads Kea's leases, in the terms that DHCPv4 and DHCPv6 share. Any of this may query a database.
#pragma once

#include "../kea.h"

#include <dhcpsrv/lease.h>

#include <optional>
#include <string>
#include <vector>

namespace civic {

bool servesV4();

struct HeldLease {
    explicit HeldLease(const kea::Lease4Ptr& held);
    explicit HeldLease(const kea::Lease6Ptr& held);

    /// Not expired, declined or released.
    bool isLive() const;
    bool isPrefix() const { return type == kea::Lease::TYPE_PD; }
    /// The same for the leases that Kea takes for one client's.
    std::string owner() const;

    kea::LeasePtr lease;
    kea::Lease::Type type;
    unsigned prefix_length = 0;
    std::string hw_address; ///< As rules would see it in the client's packets.
    std::string duid;       ///< Likewise.
    std::string client_id;  ///< DHCPv4 option 61.
};

/// Live leases, the most recent first.
using Leases = std::vector<HeldLease>;

/// Leaves only the live ones, each once, and puts them in order.
void arrange(Leases& leases);

Leases leasesAt(const IpAddress& address);
Leases leasesOfOwner(const HeldLease& held);

/// Kea has an index of hardware addresses only for DHCPv4, and of DUIDs only for DHCPv6. Otherwise
/// these give the little that can be found without a LeaseWalk.
Leases leasesOfHwAddress(const std::string& octets);
Leases leasesOfDuid(const std::string& octets);

/// Every lease, live or not, in the database's order of addresses.
class LeaseWalk {
public:
    explicit LeaseWalk(const std::optional<IpAddress>& after);

    /// The next lease, or null at the end. It is valid until pass().
    const HeldLease* peek();
    void pass();

    size_t passed() const { return passed_; }
    /// Where another walk would go on from.
    std::string position() const { return position_.toText(); }

private:
    kea::IOAddress position_;
    std::vector<HeldLease> batch_;
    size_t index_ = 0;
    size_t passed_ = 0;
    bool ended_ = false;
};

} // namespace civic
