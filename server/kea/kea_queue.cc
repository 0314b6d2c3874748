#include "server/kea/kea_queue.h"

#include "server/runtime/allowance.h"
#include "server/runtime/log.h"

#include <array>
#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <thread>

namespace civic::server {
namespace {

struct Share {
    int one_part_in;
    Duration burst; ///< Of Kea's time, which may be used at once after a quiet spell.
    size_t most_waiting;
};

/// In the order of Asker.
constexpr std::array<Share, 3> SHARES{{{2, 2s, 256}, {8, 250ms, 32}, {16, 50ms, 32}}};

/// A Kea whose last answer came this soon may be asked on the asker's own thread, which waits for
/// it no longer than SHORT_TIMEOUT seconds.
constexpr Duration QUICK = 2ms;
constexpr double SHORT_TIMEOUT = 0.02;

/// One kind of asker's jobs, and what it has left of its share.
class Line {
public:
    explicit Line(const Share& share)
        : share_(share), allowance_(share.burst * share.one_part_in) {}

    bool add(const std::shared_ptr<KeaJob>& job) {
        if (jobs_.size() == share_.most_waiting) {
            const auto is_withdrawn = [](const std::shared_ptr<KeaJob>& each) {
                return each->state == KeaJob::State::Withdrawn;
            };
            jobs_.erase(std::remove_if(jobs_.begin(), jobs_.end(), is_withdrawn), jobs_.end());
        }
        const bool fits = jobs_.size() < share_.most_waiting && nextTurn() < Clock::now() + 1s;
        if (fits) {
            jobs_.push_back(job);
        }
        return fits;
    }

    bool empty() const { return jobs_.empty(); }
    TimePoint nextTurn() const { return allowance_.nextTurn(); }

    /// Null if all that waited have been withdrawn.
    std::shared_ptr<KeaJob> start() {
        while (!jobs_.empty()) {
            std::shared_ptr<KeaJob> job = std::move(jobs_.front());
            jobs_.pop_front();
            if (auto waiting = KeaJob::State::Waiting;
                job->state.compare_exchange_strong(waiting, KeaJob::State::Started)) {
                return job;
            }
        }
        return nullptr;
    }

    /// One slow answer mostly means that Kea was doing something else, such as a reload, and must
    /// not shut the askers out for long after. So the charge at most doubles from job to job, and
    /// soon catches up if every answer is slow. A Kea that hangs has done no work for us at all.
    void charge(TimePoint ended, Duration taken, bool succeeded) {
        const Duration charged =
            std::min<Duration>(taken, succeeded ? 2 * last_charge_ + 10ms : 100ms);
        last_charge_ = succeeded ? charged : Duration();
        allowance_.spend(ended - charged, charged * share_.one_part_in);
    }

private:
    Share share_;
    Allowance allowance_;
    Duration last_charge_{};
    std::deque<std::shared_ptr<KeaJob>> jobs_;
};

/// Returns the cause of its failure, or nothing.
std::string attempt(const KeaJob& job, const ControlClient& server) {
    try {
        job.work(server);
        return {};
    } catch (const ControlError& error) {
        // Where the cause has no fix of its own, the command's would name a flag.
        return error.cause() +
               (error.cause() == error.what()
                    ? ""
                    : R"(; check that Kea runs, that its entry under "kea" is right, and that this server's user may reach it)");
    } catch (const std::exception& error) {
        return printable(job.server->name() + ": " + error.what());
    }
}

} // namespace

/// What the queue shares with its threads, which may outlive it.
class KeaQueue::Shared {
public:
    void serve() {
        std::unique_lock<std::mutex> lock(mutex);
        while (!closing) {
            TimePoint next_turn = Clock::now() + 1h;
            Line* const line = lineToServe(next_turn);
            if (line == nullptr) {
                changed.wait_until(lock, next_turn);
            } else if (const std::shared_ptr<KeaJob> job = line->start()) {
                const std::string failure = run(*line, *job, *job->server, lock);
                noteOutcome(*job->server, failure);
                lock.unlock();
                job->done(failure.empty());
                lock.lock();
            }
        }
    }

    /// Tries a PBX's job on the calling thread. Returns false if it is still to be done.
    bool runAtOnce(KeaJob& job) {
        Line& line = lines.front();
        std::unique_lock<std::mutex> lock(mutex);
        if (!is_quick_ || running_ > 0 || !line.empty() || line.nextTurn() > Clock::now() ||
            isUrl(job.server->socket)) {
            return false;
        }
        ControlClient impatient = *job.server;
        impatient.timeout = SHORT_TIMEOUT;
        const bool succeeded = run(line, job, impatient, lock).empty();
        if (std::any_of(lines.begin(), lines.end(),
                        [](const Line& each) { return !each.empty(); })) {
            changed.notify_one();
        }
        lock.unlock();
        if (succeeded) {
            job.state = KeaJob::State::Started;
            job.done(true);
        }
        return succeeded;
    }

    std::mutex mutex; ///< For all that follows.
    std::condition_variable changed;
    std::array<Line, 3> lines{Line(SHARES[0]), Line(SHARES[1]), Line(SHARES[2])};
    Servers servers;
    bool failing = false;
    bool closing = false;

private:
    /// Does the job's work with the lock released, and charges the line for it. Returns the cause
    /// of its failure, or nothing.
    std::string run(Line& line, const KeaJob& job, const ControlClient& server,
                    std::unique_lock<std::mutex>& lock) {
        ++running_;
        lock.unlock();
        const TimePoint started = Clock::now();
        std::string failure = attempt(job, server);
        const TimePoint ended = Clock::now();
        lock.lock();
        --running_;
        line.charge(ended, ended - started, failure.empty());
        is_quick_ = failure.empty() && ended - started < QUICK;
        return failure;
    }

    /// If there is none now, lowers `next_turn` to when there may be one.
    Line* lineToServe(TimePoint& next_turn) {
        const TimePoint now = Clock::now();
        for (Line& line : lines) {
            if (line.empty() || (running_ > 0 && &line != &lines.front())) {
                continue;
            }
            if (line.nextTurn() <= now) {
                return &line;
            }
            next_turn = std::min(next_turn, line.nextTurn());
        }
        return nullptr;
    }

    /// Logs only a change.
    void noteOutcome(const ControlClient& server, const std::string& failure) {
        failing = !failure.empty();
        std::string& last = failures_[server.name()];
        if (failure != last) {
            log(failing ? Message::KeaFailed : Message::KeaBack,
                failing ? failure : printable(server.name()) + " answers again");
            last = failure;
        }
    }

    int running_ = 0;
    bool is_quick_ = false;
    std::map<std::string, std::string> failures_; ///< The last of each server, by its name.
};

bool KeaJob::withdraw() {
    State waiting = State::Waiting;
    return state.compare_exchange_strong(waiting, State::Withdrawn);
}

KeaQueue::KeaQueue(ControlClient entry) : shared_(std::make_shared<Shared>()) {
    entry.timeout = KEA_TIMEOUT;
    entry_ = std::make_shared<const ControlClient>(std::move(entry));
    if (!isUrl(entry_->socket) || !entry_->http.service.empty()) {
        shared_->servers = {entry_};
    }
    for (int i = 0; i < 2; ++i) {
        std::thread([shared = shared_] { shared->serve(); }).detach();
    }
}

KeaQueue::~KeaQueue() {
    const std::lock_guard<std::mutex> lock(shared_->mutex);
    shared_->closing = true;
    shared_->changed.notify_all();
}

bool KeaQueue::submit(Asker asker, const std::shared_ptr<KeaJob>& job) {
    if (asker == Asker::Pbx && shared_->runAtOnce(*job)) {
        return true;
    }
    std::unique_lock<std::mutex> lock(shared_->mutex);
    const bool taken = shared_->lines[static_cast<size_t>(asker)].add(job);
    lock.unlock();
    if (taken) {
        shared_->changed.notify_one();
    }
    return taken;
}

bool KeaQueue::isFailing() const {
    const std::lock_guard<std::mutex> lock(shared_->mutex);
    return shared_->failing;
}

KeaQueue::Servers KeaQueue::servers() const {
    const std::lock_guard<std::mutex> lock(shared_->mutex);
    return shared_->servers;
}

void KeaQueue::setServers(const std::vector<ControlClient>& servers) {
    const std::lock_guard<std::mutex> lock(shared_->mutex);
    shared_->servers.clear();
    for (const ControlClient& server : servers) {
        shared_->servers.push_back(std::make_shared<const ControlClient>(server));
    }
}

} // namespace civic::server
