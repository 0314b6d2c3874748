// Connections that have been accepted, and wait for a place in a lane. They cost only a descriptor.
//
// Whoever opens the most connections waits longest and is dropped first. Of one address's, the
// newest goes first, as its client is the likeliest to be still waiting.
#pragma once

#include "server/config/certificate.h"
#include "server/runtime/descriptor.h"
#include "server/runtime/endpoint.h"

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

private:
    struct Waiter {
        uint64_t number;
        Arrival arrival;
    };
    using Queues = std::map<IpAddress, std::vector<Waiter>>;

    Arrival remove(Queues::iterator queue, std::vector<Waiter>::iterator waiter);

    size_t most_;
    mutable std::mutex mutex_;
    Queues queues_; ///< None is empty, and each has its oldest first.
    size_t size_ = 0;
    uint64_t arrivals_ = 0;
};

} // namespace civic::server
