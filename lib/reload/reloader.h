// Loads the files on a thread of its own, on request or when they change.
//
//     Reloader reloader(sources, current, wake);
//     reloader.request();
//     ...                                        // wake() is called
//     reloader.collect([&](const Reload& reload) { ... current.set(reload.snapshot); });
#pragma once

#include "base/current.h"
#include "compare/changes.h"
#include "reload/snapshot.h"

#include <chrono>
#include <condition_variable>
#include <functional>
#include <thread>

namespace civic {

struct Reload {
    std::shared_ptr<const Snapshot> snapshot; ///< To be put in force only if it is sound.
    ChangeCounts changes;
};

/// Any thread may call any function. The reloader's own thread starts when it is first needed,
/// takes no signal, and calls nothing of the owner's but `wake`.
class Reloader {
public:
    Reloader(Sources sources, const Current<Snapshot>& current, std::function<void()> wake);
    /// Cancels a build, and waits for the thread.
    ~Reloader();
    Reloader(const Reloader&) = delete;
    Reloader& operator=(const Reloader&) = delete;

    /// Any number of requests during a build cause one more.
    void request();

    /// Builds whenever the files differ from `loaded`, or from the last build, and have not changed
    /// for `quiet`.
    void watch(std::chrono::milliseconds quiet, const Snapshot& loaded);

    /// Drops all work, since the owner has itself just loaded `newer`.
    void supersede(const Snapshot& newer);

    /// True from a request until collect() has published the last build.
    bool busy() const;

    /// Calls `publish` if a build is ready. The thread then frees the snapshot that lost.
    void collect(const std::function<void(const Reload&)>& publish);

private:
    using Lock = std::unique_lock<std::mutex>;

    void start();
    void run();
    void awaitWork(Lock& lock);
    std::shared_ptr<const Snapshot> failed(const std::exception& error) const;
    std::shared_ptr<const Snapshot> build(bool requested);
    Checkpoint cancelling(std::string_view step) const;
    void remember(const Snapshot& tried);
    void buildAndOffer(bool requested);

    Sources sources_;
    const Current<Snapshot>& current_;
    std::function<void()> wake_;
    std::atomic<bool> cancelled_ = false;
    /// Made before the thread starts, for a build that is left with no memory even for an error.
    std::shared_ptr<const Snapshot> out_of_memory_;

    mutable std::mutex mutex_; ///< For all below.
    std::condition_variable signal_;
    std::chrono::milliseconds quiet_{0};
    Stamps tried_;
    std::vector<std::string> tried_files_;
    bool requested_ = false;
    bool building_ = false;
    bool stopping_ = false;
    const Reload* ready_ = nullptr;
    bool publishing_ = false;
    std::thread thread_;
};

} // namespace civic
