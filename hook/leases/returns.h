// Notices a device that comes back to an earlier lease.
//
// A device is where its most recent lease is. But Kea does not write a lease that it answers from
// its cache, and it always answers an infinite DHCPv4 lease so:
//
//     09:00   takes a lease in the library
//     09:10   takes a lease in the gym
//     09:20   is back in the library, whose cached lease still says 09:00
//
// The lease must be written after all in that case, and in no other. Each function here asks the
// lease database, and throws if that fails.
#pragma once

#include "hook/state/hook.h"

#include <vector>

namespace civic {

/// For lease4_renew: whether the device has taken or renewed another lease since this one was
/// stored.
bool hasReturned4(Crowds& crowds, const kea::Lease4Ptr& lease);

/// For pkt6_send: whether the device has been elsewhere since it was seen with the leases at
/// `held`.
bool hasReturned6(const Hook& hook, const std::string& duid,
                  const std::vector<kea::IOAddress>& held);

} // namespace civic
