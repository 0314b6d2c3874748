// Chooses the connection to close when a lane is full and another waits.
#pragma once

#include "base/ip.h"
#include "server/runtime/clock.h"

#include <optional>
#include <vector>

namespace civic::server {

struct Occupant {
    IpAddress source;
    /// When it was let in. For a user's, when it was last answered: nobody else can stay by asking.
    TimePoint since;
    bool has_user = false;    ///< Its last request had a right password.
    bool is_awaiting = false; ///< We owe it a response.
};

/// Time enough for a client that is not stalling to send its request.
constexpr Duration SHORTEST_STAY = 100ms;

/// The oldest connection of the address that has the most. Users' connections are spared, unless
/// they are more than half of all. Nothing if none may be closed yet.
std::optional<size_t> chooseToClose(const std::vector<Occupant>& occupants, TimePoint now);

} // namespace civic::server
