// Runs tasks and timers on one thread, so that what they share needs no lock.
#pragma once

#include "server/runtime/clock.h"
#include "server/runtime/descriptor.h"

#include <poll.h>

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <vector>

namespace civic::server {

class EventLoop {
public:
    using Task = std::function<void()>;
    using Timer = std::pair<TimePoint, uint64_t>;

    EventLoop();

    /// Any thread may call these two.
    void post(Task task);
    void wake() const;

    Timer at(TimePoint when, Task task);
    /// Does nothing for a timer that has run, or for Timer().
    void cancel(const Timer& timer) { timers_.erase(timer); }

    /// Waits until one of `watched` is ready, a task is due, or `longest` has passed. Then runs the
    /// tasks that are due. One that throws is logged.
    void turn(std::vector<pollfd>& watched, Duration longest);

private:
    Descriptor wakeup_;
    std::mutex mutex_;
    std::vector<Task> posted_; ///< Under the mutex.
    std::map<Timer, Task> timers_;
    uint64_t timers_made_ = 0;
};

} // namespace civic::server
