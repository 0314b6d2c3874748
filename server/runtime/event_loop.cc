#include "server/runtime/event_loop.h"

#include "server/runtime/log.h"

#include <sys/eventfd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace civic::server {
namespace {

void runGuarded(const EventLoop::Task& task) {
    try {
        task();
    } catch (...) {
        logException();
    }
}

} // namespace

EventLoop::EventLoop() : wakeup_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
    if (wakeup_.get() < 0) {
        throw std::system_error(errno, std::generic_category(), "eventfd");
    }
}

void EventLoop::post(Task task) {
    {
        const std::lock_guard<std::mutex> lock(mutex_);
        posted_.push_back(std::move(task));
    }
    wake();
}

void EventLoop::wake() const {
    eventfd_write(wakeup_.get(), 1);
}

EventLoop::Timer EventLoop::at(TimePoint when, Task task) {
    return timers_.emplace(Timer(when, ++timers_made_), std::move(task)).first->first;
}

void EventLoop::turn(std::vector<pollfd>& watched, Duration longest) {
    if (!timers_.empty()) {
        longest = std::min(longest, timers_.begin()->first.first - Clock::now());
    }
    const auto wait = std::chrono::ceil<std::chrono::milliseconds>(std::max(longest, Duration()));
    watched.push_back({wakeup_.get(), POLLIN, 0});
    poll(watched.data(), watched.size(), static_cast<int>(wait.count()));
    const bool woken = watched.back().revents != 0;
    watched.pop_back();

    if (eventfd_t count = 0; woken && eventfd_read(wakeup_.get(), &count) == 0) {
        std::vector<Task> tasks;
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            tasks.swap(posted_);
        }
        std::for_each(tasks.begin(), tasks.end(), runGuarded);
    }
    const TimePoint now = Clock::now();
    while (!timers_.empty() && timers_.begin()->first.first <= now) {
        runGuarded(timers_.extract(timers_.begin()).mapped());
    }
}

} // namespace civic::server
