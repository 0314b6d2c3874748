// Asks every Kea for civic-status: for the metrics, and to tell whether any is there at all.
#pragma once

#include "server/kea/kea_queue.h"
#include "server/runtime/event_loop.h"

#include <mutex>

namespace civic::server {

/// `done` gets what writePrometheus() takes.
void gatherStatus(EventLoop& loop, const Keas& keas, std::function<void(const Json&)> done);

/// Anyone may ask for the health, so all who ask at about the same time share one round of
/// questions, and there are at most ten rounds a second.
class Health {
public:
    /// Calls `done` on the loop, with whether some Kea has answered. Any thread may call this.
    void check(EventLoop& loop, const Keas& keas, std::function<void(bool)> done);

private:
    struct Waiter {
        EventLoop* loop;
        std::function<void(bool)> done;
    };

    void tell(bool healthy);

    std::mutex mutex_;
    std::vector<Waiter> waiters_;
    TimePoint last_round_;
    bool last_result_ = false;
};

} // namespace civic::server
