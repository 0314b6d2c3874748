// Keeps a client's relay ids in its lease's user-context, because a unicast renewal has none.
// There they survive reloads and restarts, and Kea's HA hook copies them to the partner.
//
//     "kea-civic": { "version": 1, "cltt": 1797746400, "circuit-id": "4769", "relay": "192.0.2.1" }
//
// Every later release must read this layout: docs/rules.md publishes it.
#pragma once

#include "catalog/match.h"
#include "kea.h"

#include <dhcpsrv/lease.h>

#include <optional>

namespace civic {

/// Our record, if it was written at the lease's last transaction. An older one means that the lease
/// was renewed while we were not watching, and the client may have moved since.
std::optional<RelayIds> recordedIds(const kea::Lease& lease);

/// Our record, or failing that, what Kea's store-extended-info kept.
RelayIds storedIds(const kea::Lease& lease);

/// Writes the record into `lease`, for Kea to store. Returns whether it now says something new.
bool recordIds(kea::Lease& lease, const RelayIds& ids);

} // namespace civic
