// Decides where a client is, from its packet and its lease's record. Both protocols ask here, and
// docs/rules.md has the same table.
//
//     const TrackedPort now = trackPort(seen, needsRecord(seen) ? readLease() : RelayIds());
#pragma once

#include "match/observed_port.h"

namespace civic {

struct TrackedPort {
    RelayIds ids;       ///< To match with, and to store if the lease is the client's.
    bool moved = false; ///< The ids differ from those recorded.
};

/// `recorded` is empty if the lease has no record that can be used, or is another client's.
TrackedPort trackPort(ObservedPort seen, const RelayIds& recorded);

/// Whether the ids depend on the record.
inline bool needsRecord(const ObservedPort& seen) {
    return seen.route == Route::Unicast;
}

/// Whether the packet says anything about the port. A broadcast with no ids does: it shows that the
/// client is on a port that adds none. A unicast with no ids does not, so it never counts
/// as a move.
bool showsPort(const ObservedPort& seen);

} // namespace civic
