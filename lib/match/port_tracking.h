// Decides where a client is, from its packet and its lease's record. Both protocols ask here, and
// docs/rules.md has the same table.
//
//     const TrackedPort now = trackPort(seen, needsRecord(seen) ? readLease() : RelayIds());
#pragma once

#include "match/observed_port.h"

namespace civic {

struct TrackedPort {
    RelayIds ids;       ///< To match with, and to store if the lease is the client's.
    bool moved = false; ///< They are not those recorded.
};

/// `recorded` is empty if the lease has no record that can be used, or is another client's.
TrackedPort trackPort(ObservedPort seen, const RelayIds& recorded);

/// Whether the ids depend on the record.
inline bool needsRecord(const ObservedPort& seen) {
    return seen.route == Route::Unicast;
}

/// Whether the packet says anything of the port, be it only that there is none. One that does not
/// never shows a move.
bool showsPort(const ObservedPort& seen);

} // namespace civic
