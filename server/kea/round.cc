#include "server/kea/round.h"

#include <utility>

namespace civic::server {
namespace {

/// How long a silent server may hold up what another has said.
constexpr Duration GRACE = 350ms;

} // namespace

void Round::start(const Keas& keas) {
    deadline_ = Clock::now() +
                std::chrono::duration_cast<Duration>(std::chrono::duration<double>(KEA_TIMEOUT));
    endAt(deadline_);
    if (asker_ == Asker::Phone) {
        // One that was put any later might be cut off, and Kea would get the blame.
        after(1s, [this] { withdrawWaiting(); });
    }
    for (const std::shared_ptr<KeaQueue>& queue : keas) {
        if (!queue->servers().empty()) {
            beginAll(queue);
            continue;
        }
        ask({queue, queue->entry()}, serversBehind,
            [this, queue](const std::vector<ControlClient>& servers) {
                queue->setServers(servers);
                beginAll(queue);
            });
    }
    step();
}

void Round::beginAll(const std::shared_ptr<KeaQueue>& queue) {
    for (const std::shared_ptr<const ControlClient>& client : queue->servers()) {
        begin({queue, client});
    }
}

void Round::submit(const Server& server, std::function<void(const ControlClient&)> work,
                   EventLoop::Task then) {
    const auto job = std::make_shared<KeaJob>();
    job->server = server.client;
    job->work = std::move(work);
    job->done = [&loop = loop_, round = weak_from_this(),
                 number = ++questions_put_](bool succeeded) {
        loop.post([round, number, succeeded] {
            if (const std::shared_ptr<Round> alive = round.lock()) {
                alive->take(number, succeeded);
            }
        });
    };
    if (server.queue->submit(asker_, job)) {
        open_.emplace(questions_put_, Question{server, job, std::move(then)});
    } else {
        noteUnasked(server);
    }
}

void Round::take(uint64_t number, bool succeeded) {
    const auto taken = open_.extract(number);
    if (!taken) {
        return;
    }
    if (succeeded) {
        taken.mapped().then();
    } else {
        unheard_.push_back(taken.mapped().server.client->name());
    }
    step();
    if (succeeded && hurried_ && !ended_) {
        endAt(std::min(deadline_, Clock::now() + GRACE));
    }
}

void Round::step() {
    advance();
    if (open_.empty()) {
        end();
    }
}

void Round::after(Duration delay, EventLoop::Task task) {
    timers_.push_back(
        loop_.at(Clock::now() + delay, [round = shared_from_this(), task = std::move(task)] {
            task();
            round->step();
        }));
}

void Round::endAt(TimePoint when) {
    const EventLoop::Timer earlier =
        std::exchange(ending_, loop_.at(when, [round = shared_from_this()] { round->end(); }));
    loop_.cancel(earlier);
}

void Round::noteUnasked(const Server& server) {
    // The questions for a server that hangs pile up, and that is not the asker's doing.
    if (server.queue->isFailing()) {
        unheard_.push_back(server.client->name());
    } else {
        turned_away_ = true;
    }
}

void Round::withdrawWaiting() {
    for (auto each = open_.begin(); each != open_.end();) {
        if (each->second.job->withdraw()) {
            noteUnasked(each->second.server);
            each = open_.erase(each);
        } else {
            ++each;
        }
    }
}

void Round::end() {
    if (std::exchange(ended_, true)) {
        return;
    }
    const std::shared_ptr<Round> alive = shared_from_this();
    loop_.cancel(ending_);
    for (const EventLoop::Timer& timer : timers_) {
        loop_.cancel(timer);
    }
    for (const auto& [number, question] : std::exchange(open_, {})) {
        if (question.job->withdraw() && asker_ == Asker::Phone) {
            noteUnasked(question.server);
        } else {
            unheard_.push_back(question.server.client->name());
        }
    }
    conclude();
}

} // namespace civic::server
