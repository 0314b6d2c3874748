#include "hook/kea/crowds.h"

namespace civic {
namespace {

constexpr size_t SMALLEST_CROWD = 100; ///< In leases, live or not.
constexpr size_t MOST_CROWDS = 1000;
constexpr auto REMEMBERED_FOR = std::chrono::seconds(10);

} // namespace

Crowds::Recent Crowds::leasesOf(const std::string& owner, const std::function<Leases()>& query) {
    std::unique_lock<std::mutex> lock(mutex_);
    if (const auto known = crowds_.find(owner);
        known != crowds_.end() && Clock::now() < known->second.until) {
        return {known->second.most_recent, true};
    }
    lock.unlock();

    Leases leases = query();
    const bool is_crowd = leases.size() >= SMALLEST_CROWD;
    arrange(leases, is_crowd ? 1 + MOST_OTHER_LEASES : leases.size());
    if (is_crowd) {
        lock.lock();
        if (crowds_.size() >= MOST_CROWDS) {
            crowds_.clear();
        }
        crowds_[owner] = {leases, Clock::now() + REMEMBERED_FOR};
    }
    return {std::move(leases), false};
}

void Crowds::forget() {
    const std::lock_guard<std::mutex> lock(mutex_);
    crowds_.clear();
}

} // namespace civic
