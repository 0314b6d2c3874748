// Notices a device that comes back to an earlier lease, which we call a "return".
//
// We take a device to be where its most recent lease is. But Kea does not write a lease when it
// answers from its lease cache, as it always does for an infinite DHCPv4 lease:
//
//     09:00   takes a lease in the library
//     09:10   takes a lease in the gym
//     09:20   is back in the library, whose cached lease still says 09:00
//
// The device would seem to be in the gym. So after a return the lease must be written, although
// other cached leases must not be. Each function here queries the lease database, and throws if the
// query fails.
#pragma once

#include "hook/state/hook.h"

#include <vector>

namespace civic {

/// For lease4_renew: whether the device has taken or renewed another lease since `lease` was last
/// written to the database.
bool hasReturned4(Crowds& crowds, const kea::Lease4Ptr& lease);

/// For pkt6_send: whether the device has been elsewhere since it was last seen with the leases
/// whose addresses are `held`.
bool hasReturned6(const Hook& hook, const std::string& duid,
                  const std::vector<kea::IOAddress>& held);

} // namespace civic
