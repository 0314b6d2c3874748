#include "reload/reloader.h"

#include <algorithm>
#include <csignal>
#include <utility>

namespace civic {
namespace {

using namespace std::chrono_literals;

/// Not a std::exception, so that no reader takes it for a fault in a file.
struct Cancelled {};

/// Blocks all signals while it lives. A thread started meanwhile inherits that mask, and so leaves
/// every signal to the process's other threads.
class SignalsBlocked {
public:
    SignalsBlocked() {
        sigset_t all;
        sigfillset(&all);
        pthread_sigmask(SIG_SETMASK, &all, &before_);
    }
    ~SignalsBlocked() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }
    SignalsBlocked(const SignalsBlocked&) = delete;
    SignalsBlocked& operator=(const SignalsBlocked&) = delete;

private:
    sigset_t before_{};
};

} // namespace

Reloader::Reloader(Sources sources, const Current<Snapshot>& current, std::function<void()> wake)
    : sources_(std::move(sources)), current_(current), wake_(std::move(wake)) {
    sources_.load.progress = [this, report = sources_.load.progress](
                                 std::string_view step, uint64_t done, uint64_t total) {
        if (report) {
            report(step, done, total);
        }
        if (cancelled_) {
            throw Cancelled();
        }
    };
}

Reloader::~Reloader() {
    {
        const Lock lock(mutex_);
        stopping_ = true;
        cancelled_ = true;
        signal_.notify_all();
    }
    if (thread_.joinable()) {
        thread_.join();
    }
}

void Reloader::start() {
    if (!thread_.joinable()) {
        auto refusal = std::make_shared<Snapshot>(Sources());
        reportFailure(std::bad_alloc(), refusal->diagnostics);
        out_of_memory_ = std::move(refusal);
        const SignalsBlocked blocked;
        thread_ = std::thread([this] { run(); });
    }
}

void Reloader::request() {
    const Lock lock(mutex_);
    start();
    requested_ = true;
    signal_.notify_all();
}

void Reloader::watch(std::chrono::milliseconds quiet, const Snapshot& loaded) {
    const Lock lock(mutex_);
    start();
    quiet_ = quiet;
    remember(loaded);
    signal_.notify_all();
}

void Reloader::supersede(const Snapshot& newer) {
    const Lock lock(mutex_);
    requested_ = building_ = false;
    cancelled_ = true;
    ready_ = nullptr;
    signal_.notify_all();
    remember(newer);
}

/// Notes the state of the files that were tried, so that watching does not load them again until
/// they change. The mutex must be held.
void Reloader::remember(const Snapshot& tried) {
    try {
        Stamps stamps = tried.stamps;
        tried_files_ = tried.catalog->files();
        tried_ = std::move(stamps);
    } catch (const std::bad_alloc&) {
        tried_.clear(); // Forgetting them costs only one more build.
    }
}

bool Reloader::busy() const {
    const Lock lock(mutex_);
    return requested_ || building_;
}

void Reloader::collect(const std::function<void(const Reload&)>& publish) {
    Lock lock(mutex_);
    const Reload* const reload = std::exchange(ready_, nullptr);
    if (reload == nullptr) {
        return;
    }
    publishing_ = true;
    // Publish without the lock, because `publish` may wait for threads that call busy().
    lock.unlock();
    std::exception_ptr failure;
    try {
        publish(*reload);
    } catch (...) {
        failure = std::current_exception();
    }
    lock.lock();
    publishing_ = building_ = false;
    signal_.notify_all();
    if (failure) {
        std::rethrow_exception(failure);
    }
}

void Reloader::run() {
    for (;;) {
        try {
            Lock lock(mutex_);
            building_ = false;
            awaitWork(lock);
            if (stopping_) {
                return;
            }
            const bool requested = std::exchange(requested_, false);
            building_ = true;
            cancelled_ = false;
            lock.unlock();
            buildAndOffer(requested);
        } catch (...) { // NOLINT(bugprone-empty-catch): cancelled, or no memory for watching.
        }
    }
}

void Reloader::awaitWork(Lock& lock) {
    const auto called = [this] { return stopping_ || requested_; };
    signal_.wait(lock, [&] { return called() || quiet_ > 0ms; });
    const Checkpoint until_called([&] {
        const Lock again(mutex_);
        if (called()) {
            throw Cancelled();
        }
    });
    Stamps seen;
    auto since = std::chrono::steady_clock::now();
    while (!signal_.wait_for(lock, std::clamp(quiet_ / 4, 10ms, 1000ms), called)) {
        const std::vector<std::string> others = tried_files_;
        lock.unlock();
        Stamps now = stampFiles(sources_.locations, others, until_called);
        lock.lock();
        if (now != seen) {
            seen = std::move(now);
            since = std::chrono::steady_clock::now();
        } else if (seen != tried_ && std::chrono::steady_clock::now() - since >= quiet_) {
            return;
        }
    }
}

/// A checkpoint for the steps of a build that are outside load(), so that they too
/// can be cancelled.
Checkpoint Reloader::cancelling(std::string_view step) const {
    return Checkpoint([this, step] { sources_.load.progress(step, 0, 0); });
}

std::shared_ptr<const Snapshot> Reloader::failed(const std::exception& error) const {
    auto empty = std::make_shared<Snapshot>(Sources());
    empty->stamps = stampFiles(sources_.locations, {}, cancelling("looking for changed files"));
    reportFailure(error, empty->diagnostics);
    return empty;
}

/// Returns null if the files changed during a build that watching started. Watching will try again.
std::shared_ptr<const Snapshot> Reloader::build(bool requested) {
    constexpr int ATTEMPTS = 3;
    try {
        for (int attempt = 1;; ++attempt) {
            auto snapshot = std::make_shared<Snapshot>(sources_);
            if (snapshot->settled) {
                return snapshot;
            }
            if (!requested) {
                return nullptr;
            }
            if (attempt == ATTEMPTS) {
                snapshot->diagnostics.error({"locations", 0},
                                            "the files kept changing while they were read; reload "
                                            "when they have been written");
                return snapshot;
            }
            Lock lock(mutex_);
            if (signal_.wait_for(lock, 100ms, [this] { return cancelled_.load(); })) {
                throw Cancelled();
            }
        }
    } catch (const std::exception& error) {
        return failed(error);
    }
}

void Reloader::buildAndOffer(bool requested) {
    // These are declared before the lock below, so they are destroyed after it is released. Thus
    // the snapshot that is not in force is freed on this thread, with no lock held.
    Reload reload;
    std::shared_ptr<const Snapshot> before;
    std::shared_ptr<const Snapshot> built; // Unlike out_of_memory_, it knows the files tried.
    try {
        reload.snapshot = built = build(requested);
        if (!reload.snapshot) {
            return;
        }
        before = current_.get();
        if (reload.snapshot->isSound() && !cancelled_) {
            reload.changes = countChanges(*before->catalog, *reload.snapshot->catalog,
                                          cancelling("counting changes"));
        }
    } catch (const std::bad_alloc&) {
        reload.snapshot = out_of_memory_;
    }
    Lock lock(mutex_);
    if (cancelled_) {
        return;
    }
    remember(built ? *built : *reload.snapshot);
    ready_ = &reload;
    wake_();
    signal_.wait(lock, [this] { return (ready_ == nullptr || stopping_) && !publishing_; });
}

} // namespace civic
