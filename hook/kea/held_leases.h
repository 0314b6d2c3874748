// Reads Kea's leases, in the terms that DHCPv4 and DHCPv6 share. Any of this may query a database.
#pragma once

#include "hook/kea/kea.h"

#include <dhcpsrv/lease.h>

#include <ctime>
#include <optional>
#include <string>
#include <vector>

namespace civic {

using kea::servesV4;

/// The most other leases of a device that a command's answer lists.
constexpr size_t MOST_OTHER_LEASES = 10;

/// The key in a DHCPv6 lease's user-context that holds the time at which the device came back to
/// the lease. hook/leases/returns.h explains returns.
inline const std::string RETURN_KEY = "kea-civic-back";

/// When the device was last seen with this lease: the lease's cltt, or the time of a later return.
std::time_t lastSeen(const kea::Lease& lease);

struct HeldLease {
    explicit HeldLease(const kea::Lease4Ptr& held);
    explicit HeldLease(const kea::Lease6Ptr& held);

    /// Not expired, declined or released.
    bool isLive() const;
    bool isPrefix() const { return type == kea::Lease::TYPE_PD; }
    /// A key that is equal for all the leases that Kea regards as one client's.
    std::string owner() const;

    kea::LeasePtr lease;
    kea::Lease::Type type;
    std::time_t last_seen;
    unsigned prefix_length = 0;
    std::string hw_address; ///< As rules would see it in the client's packets.
    std::string duid;       ///< As rules would see it, too.
    std::string client_id;  ///< DHCPv4 option 61.
};

/// The keys that HeldLease::owner() returns for a DUID, and for a DHCPv4 client that has no client
/// identifier. ownerByHwAddress() is empty for an empty or all-zero address, which
/// many clients share.
std::string ownerByDuid(const std::string& octets);
std::string ownerByHwAddress(const std::string& octets);

using Leases = std::vector<HeldLease>;

/// Keeps at most `most` live leases, without duplicates, the most recent first.
void arrange(Leases& leases, size_t most);

/// These give leases in no order, live or not.
Leases leasesAt(const IpAddress& address);
Leases leasesOfOwner(const HeldLease& held);

/// Kea indexes leases by hardware address only in DHCPv4, and by DUID only in DHCPv6. In the other
/// protocol these functions find little or nothing, and a full search needs a LeaseWalk.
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
    /// The last address passed. A new LeaseWalk that starts after it continues this walk.
    std::string position() const { return position_.toText(); }

private:
    kea::IOAddress position_;
    std::vector<HeldLease> batch_;
    size_t index_ = 0;
    size_t passed_ = 0;
    bool ended_ = false;
};

} // namespace civic
