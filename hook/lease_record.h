// Keeps a client's relay ids in its lease's user-context, because a unicast renewal has none.
// There they survive reloads and restarts, and Kea's HA hook copies them to the partner.
//
//     "kea-civic": "1/1797746400/4769/7377/c0000201"      version/cltt/circuit-id/remote-id/relay
//
// It is one string because a map of five members, in every lease, costs Kea a tenth of its speed.
// Every later release must read this layout: docs/rules.md publishes it.
#pragma once

#include "catalog/match.h"
#include "kea.h"
#include "parameters.h"

#include <dhcpsrv/lease.h>

#include <ctime>

namespace civic {

/// The ids that a unicast renewal of `lease` would use, which is as the lease manager gave it.
/// Empty if none are known. It makes no query, and does not ask whether the lease has expired.
RelayIds idsAtRenewal(const kea::Lease& lease, const Parameters& parameters);

// `last_transaction` is the cltt that the lease database holds. In a lease that was read from it,
// that is cltt_; inside a lease callout, cltt_ is already the new time.

/// The ids in our record, or failing that, those that Kea's store-extended-info kept.
RelayIds storedIds(const kea::Lease& lease, time_t last_transaction);

/// Writes the record into `lease`, for Kea to store. Returns whether it now says something new.
bool recordIds(kea::Lease& lease, time_t last_transaction, const RelayIds& ids);

} // namespace civic
