#include "match/port_tracking.h"

namespace civic {

bool showsPort(const ObservedPort& seen) {
    return seen.route != Route::Unicast || seen.joined || (!seen.stashed && !seen.ids.empty());
}

TrackedPort trackPort(ObservedPort seen, const RelayIds& recorded) {
    if (!showsPort(seen)) {
        return {recorded, false};
    }
    if (seen.stashed || seen.joined) {
        seen.ids.circuit_id.clear();
        seen.ids.remote_id.clear();
    }
    // A snooping switch adds its ids to a unicast, but the relay that it bypassed is still there.
    if (seen.route == Route::Unicast) {
        seen.ids.relay = recorded.relay;
    }
    const bool moved = !(seen.ids == recorded);
    return {std::move(seen.ids), moved};
}

} // namespace civic
