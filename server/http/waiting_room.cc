#include "server/http/waiting_room.h"

#include "server/http/whole_request.h"

#include <algorithm>
#include <functional>

namespace civic::server {

bool WaitingRoom::Waiter::lookAgain() {
    if (is_whole) {
        return false;
    }
    is_whole = hasWholeRequest(arrival.socket.get(), arrival.certificate != nullptr);
    return is_whole;
}

bool WaitingRoom::Waiter::ranksBelow(const Waiter& other) const {
    const auto merits = [](const Waiter& each) {
        return (each.is_whole ? 1 : 0) + (each.has_clean_record ? 1 : 0);
    };
    return merits(*this) != merits(other) ? merits(*this) < merits(other)
                                          : count->second > other.count->second;
}

std::optional<Arrival> WaitingRoom::add(Arrival arrival) {
    constexpr Duration LATELY = 2s;
    const TimePoint now = Clock::now();
    const std::lock_guard<std::mutex> lock(mutex_);
    const TimePoint* const dropped = last_dropped_.find(arrival.source);
    const auto count = counts_.emplace(arrival.source, 0).first;
    ++count->second;
    waiters_.push_back({std::move(arrival), count, dropped == nullptr || now - *dropped > LATELY});
    while (waiters_.size() > most_) {
        const auto lowest =
            std::min_element(waiters_.begin(), waiters_.end(), std::mem_fn(&Waiter::ranksBelow));
        if (!lowest->lookAgain()) {
            last_dropped_.use(lowest->arrival.source, now) = now;
            return remove(lowest);
        }
    }
    return std::nullopt;
}

std::optional<Arrival> WaitingRoom::next() {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (waiters_.empty()) {
        return std::nullopt;
    }
    // It takes a system call for each, so it is not done for every one of a batch that goes in.
    if (const TimePoint now = Clock::now(); waiters_.size() > 1 && now - looked_at_all_ > 5ms) {
        looked_at_all_ = now;
        for (Waiter& waiter : waiters_) {
            waiter.lookAgain();
        }
    }
    const auto ranks_below = std::mem_fn(&Waiter::ranksBelow);
    const auto oldest = std::max_element(waiters_.begin(), waiters_.end(), ranks_below);
    return remove(oldest->is_whole
                      ? oldest
                      : std::max_element(waiters_.rbegin(), waiters_.rend(), ranks_below).base() -
                            1);
}

bool WaitingRoom::empty() const {
    const std::lock_guard<std::mutex> lock(mutex_);
    return waiters_.empty();
}

void WaitingRoom::noteDropped(const IpAddress& source) {
    const std::lock_guard<std::mutex> lock(mutex_);
    last_dropped_.use(source, {}) = Clock::now();
}

Arrival WaitingRoom::remove(std::vector<Waiter>::iterator waiter) {
    Arrival arrival = std::move(waiter->arrival);
    if (--waiter->count->second == 0) {
        counts_.erase(waiter->count);
    }
    waiters_.erase(waiter);
    return arrival;
}

} // namespace civic::server
