// Keeps a client's relay ids in its lease's user-context, because a unicast renewal has none.
// There they survive reloads and restarts, and Kea's HA hook copies them to the partner.
#pragma once

#include "hook/state/hook.h"
#include "match/port_tracking.h"

#include <dhcpsrv/lease.h>

namespace civic {

struct RecordedPort {
    RelayIds ids; ///< Empty if none are known.
    /// When a packet last showed them first hand, if the lease tells.
    std::optional<std::time_t> port_seen;
};

/// What a unicast renewal of `lease` would use, which is as the lease manager gave it. It makes no
/// query, and does not ask whether the lease has expired.
RecordedPort recordedIn(const kea::Lease& lease, const Parameters& parameters);

/// The same inside a renewal's lease callout, where the lease already has its new times.
RecordedPort recordedBeforeRenewal(const kea::Lease& lease, const Parameters& parameters);

/// These two write the record into a lease that has its new times, and is about to be stored. A new
/// lease may still hold its last owner's record, which is never used.
TrackedPort recordNewLease(kea::Lease& lease, ObservedPort seen);
TrackedPort recordRenewal(const Hook& hook, kea::Lease& lease, ObservedPort seen,
                          const RecordedPort& before);

/// For a lease that Kea leaves alone in this exchange. Each writes what the packet shows into it,
/// if that is worth storing the lease for, and returns whether it is.
///
/// A move always is. A packet that only asks for information may also renew an old port-seen.
bool recordMove(kea::Lease& lease, const ObservedPort& seen, const Parameters& parameters);
bool recordPortSeen(kea::Lease& lease, const ObservedPort& seen, const Parameters& parameters);

/// Notes a return in a DHCPv6 lease. The lease's own times must stay: Kea would promise the client
/// an expiry of which its HA partner has not heard.
void recordReturn(kea::Lease& lease, std::time_t time);

} // namespace civic
