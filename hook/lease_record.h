// Keeps a client's relay ids in its lease's user-context, because a unicast renewal has none.
// There they survive reloads and restarts, and Kea's HA hook copies them to the partner.
#pragma once

#include "kea.h"
#include "parameters.h"
#include "whereabouts/sighting.h"

#include <dhcpsrv/lease.h>

namespace civic {

/// The ids that a unicast renewal of `lease` would use, which is as the lease manager gave it.
/// Empty if none are known. It makes no query, and does not ask whether the lease has expired.
RelayIds idsAtRenewal(const kea::Lease& lease, const Parameters& parameters);

/// The same inside a renewal's lease callout, where the lease already has its new times.
RelayIds idsBeforeRenewal(const kea::Lease& lease, const Parameters& parameters);

/// Writes the record into `lease`, for Kea to store.
void writeRecord(kea::Lease& lease, const RelayIds& ids);

/// Writes what the packet shows into a lease from the lease manager, if that is news. Returns
/// whether the lease must now be stored.
bool recordMove(kea::Lease& lease, const Sighting& seen, const Parameters& parameters);

} // namespace civic
