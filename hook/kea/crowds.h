// Keeps a device that has very many leases from slowing DHCP down. Its leases are a "crowd".
//
// Kea can return a device's leases only all at once, and reading 50,000 of them holds up every
// reply for tens of milliseconds. So once a device is found to have a crowd, its most recent few
// leases are remembered for some seconds, and the database is not asked again in that time.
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
        Leases leases;   ///< As arrange() leaves them.
        bool remembered; ///< The leases are from memory, and may be out of date.
    };

    /// The live leases of one device, from `query` or from memory. `owner` identifies the device,
    /// as HeldLease::owner() does.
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
