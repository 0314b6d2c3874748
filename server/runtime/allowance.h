// Holds something to a steady rate, after a first burst.
//
// Each use costs some time, which is paid off as the clock runs. Another use is allowed while no
// more than `burst` is owed. With a burst of 1 s and a cost of 200 ms, six uses are allowed at
// once, and then five a second.
#pragma once

#include "server/runtime/clock.h"

#include <algorithm>

namespace civic::server {

class Allowance {
public:
    explicit Allowance(Duration burst) : burst_(burst) {}

    /// When the next use is allowed. It may be in the past.
    TimePoint nextTurn() const { return paid_until_ - burst_; }

    void spend(TimePoint now, Duration cost) { paid_until_ = std::max(paid_until_, now) + cost; }
    void refund(Duration cost) { paid_until_ -= cost; }

    /// Spends only if a use is allowed now, and returns whether it was.
    bool take(TimePoint now, Duration cost) {
        const bool allowed = nextTurn() <= now;
        if (allowed) {
            spend(now, cost);
        }
        return allowed;
    }

private:
    Duration burst_;
    TimePoint paid_until_;
};

} // namespace civic::server
