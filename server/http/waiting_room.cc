#include "server/http/waiting_room.h"

#include <algorithm>

namespace civic::server {

std::optional<Arrival> WaitingRoom::add(Arrival arrival) {
    const std::lock_guard<std::mutex> lock(mutex_);
    std::vector<Waiter>& own = queues_[arrival.source];
    own.push_back({++arrivals_, std::move(arrival)});
    if (++size_ <= most_) {
        return std::nullopt;
    }
    const auto longest =
        std::max_element(queues_.begin(), queues_.end(), [](const auto& a, const auto& b) {
            return std::pair(a.second.size(), b.second.front().number) <
                   std::pair(b.second.size(), a.second.front().number);
        });
    return remove(longest, longest->second.begin());
}

std::optional<Arrival> WaitingRoom::next() {
    const std::lock_guard<std::mutex> lock(mutex_);
    const auto shortest =
        std::min_element(queues_.begin(), queues_.end(), [](const auto& a, const auto& b) {
            return std::pair(a.second.size(), b.second.back().number) <
                   std::pair(b.second.size(), a.second.back().number);
        });
    if (shortest == queues_.end()) {
        return std::nullopt;
    }
    return remove(shortest, shortest->second.end() - 1);
}

bool WaitingRoom::empty() const {
    const std::lock_guard<std::mutex> lock(mutex_);
    return size_ == 0;
}

Arrival WaitingRoom::remove(Queues::iterator queue, std::vector<Waiter>::iterator waiter) {
    Arrival arrival = std::move(waiter->arrival);
    queue->second.erase(waiter);
    if (queue->second.empty()) {
        queues_.erase(queue);
    }
    --size_;
    return arrival;
}

} // namespace civic::server
