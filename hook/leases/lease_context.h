// Keeps a client's relay ids in its lease's user-context, because a unicast renewal bypasses the
// relay and so carries no ids. In the lease the ids survive reloads and restarts, and Kea's HA hook
// copies them to the partner. lib/match/lease_record.h has the format.
#pragma once

#include "hook/state/hook.h"
#include "match/port_tracking.h"

#include <dhcpsrv/lease.h>

namespace civic {

struct RecordedPort {
    RelayIds ids; ///< Empty if none are known.
    /// When a packet last carried these ids itself, if the lease says.
    std::optional<std::time_t> port_seen;
};

/// The record that a unicast renewal of `lease` would use. `lease` must be as the lease manager
/// returned it. This makes no query, and does not check whether the lease has expired.
RecordedPort recordedIn(const kea::Lease& lease, const Parameters& parameters);

/// Like recordedIn(), but for a renewal's lease callout, where the lease already has its new times.
RecordedPort recordedBeforeRenewal(const kea::Lease& lease, const Parameters& parameters);

/// These two write the record into a lease that has its new times, and that Kea is about to store.
/// A new lease may still hold its last owner's record, which is never used.
TrackedPort recordNewLease(kea::Lease& lease, ObservedPort seen);
TrackedPort recordRenewal(const Hook& hook, kea::Lease& lease, ObservedPort seen,
                          const RecordedPort& before);

/// These two are for a lease that Kea does not store in this exchange. If the packet shows
/// something that is worth a write to the database, they put it into the lease and return true. The
/// caller must then store the lease.
///
/// recordMove() writes only if the client has moved. recordPortSeen(), for packets such as
/// DHCPINFORM, also writes if the port-seen time is at least a minute old.
bool recordMove(kea::Lease& lease, const ObservedPort& seen, const Parameters& parameters);
bool recordPortSeen(kea::Lease& lease, const ObservedPort& seen, const Parameters& parameters);

/// Notes a return in a DHCPv6 lease. The lease's own times must stay: Kea would promise the client
/// an expiry of which its HA partner has not heard.
void recordReturn(kea::Lease& lease, std::time_t time);

} // namespace civic
