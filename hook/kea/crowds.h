// Spares DHCP the cost of a device that has very many leases.
//
// Kea can give a device's leases only all at once, and 50,000 of them hold up every reply for tens
// of milliseconds. So the most recent few of such a crowd are remembered for some seconds.
#pragma once

#include "hook/kea/held_leases.h"

#include <chrono>
#include <functional>
#include <mutex>
#include <unordered_map>

namespace civic {

/// Any thread may call any function.
class Crowds {
public:
    struct Recent {
        Leases leases;   ///< Arranged.
        bool remembered; ///< They are not from the database, and may be out of date.
    };

    /// `owner` is a key for the leases that `query` gives.
    Recent leasesOf(const std::string& owner, const std::function<Leases()>& query);
    void forget();

private:
    using Clock = std::chrono::steady_clock;

    struct Crowd {
        Leases most_recent;
        Clock::time_point until;
    };

    std::mutex mutex_;
    std::unordered_map<std::string, Crowd> crowds_;
};

} // namespace civic
