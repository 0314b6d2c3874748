// Connections that have been accepted, and wait for a place in a lane. They cost only a descriptor.
//
// A PBX that has not yet logged in looks like anyone, so it must get ahead by how it behaves. The
// first to go in, and the last to be dropped, is the connection that:
//
//  1. has sent its whole request, and comes from an address that has had none dropped lately;
//  2. among equals, comes from the address with the fewest waiting;
//  3. among equals, is the newest, as its client is the likeliest to be still there. But whole
//     requests go in in turn, so that none waits for ever.
#pragma once

#include "server/config/certificate.h"
#include "server/runtime/clock.h"
#include "server/runtime/descriptor.h"
#include "server/runtime/endpoint.h"
#include "server/runtime/recent.h"

#include <map>
#include <mutex>
#include <optional>
#include <vector>

namespace civic::server {

struct Arrival {
    Descriptor socket;
    IpAddress source;
    Endpoint listener;
    std::shared_ptr<const Certificate> certificate; ///< Null for plain HTTP.
};

/// Any thread may use it.
class WaitingRoom {
public:
    explicit WaitingRoom(size_t most) : most_(most) {}

    /// Returns the one that had to make room, if it is full.
    std::optional<Arrival> add(Arrival arrival);
    std::optional<Arrival> next();
    bool empty() const;
    /// Another connection from that address was closed to make room.
    void noteDropped(const IpAddress& source);

private:
    using Counts = std::map<IpAddress, size_t>;

    struct Waiter {
        Arrival arrival;
        Counts::iterator count; ///< Of its address's waiters.
        bool has_clean_record;
        bool is_whole = false;

        /// Returns whether the request has just been found to be whole.
        bool lookAgain();
        bool ranksBelow(const Waiter& other) const;
    };

    Arrival remove(std::vector<Waiter>::iterator waiter);

    size_t most_;
    mutable std::mutex mutex_;
    std::vector<Waiter> waiters_; ///< The oldest first.
    Counts counts_;
    Recent<IpAddress, TimePoint> last_dropped_{4096};
    TimePoint looked_at_all_;
};

} // namespace civic::server
