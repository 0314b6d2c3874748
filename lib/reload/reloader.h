// Loads the files on a thread of its own, on request or when they change, so that DHCP goes on
// during a long load.
//
// One load on that thread is a "build". The thread never puts a build in force itself. It calls
// `wake` and waits until the owner has called collect() on a thread of the owner's choosing. Then
// the reloader's thread frees whichever snapshot is not in force, since freeing a large catalog
// takes time too.
//
//     Reloader reloader(sources, current, wake);
//     reloader.request();
//     ...                                        // wake() is called
//     reloader.collect([&](const Reload& reload) { ... current.set(reload.snapshot); });
//
// For example, with watch() set to 2 seconds, the thread compares the files' stamps twice a second.
// An operator saves one file at 0 s and another at 1 s. At about 3 s the files have been still for
// 2 seconds, so one build reads both. If a file changes during that build, the result is thrown
// away and watching goes on.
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

    /// Asks for a build. Any number of requests during a build lead to just one more build.
    void request();

    /// Builds whenever the files differ from `loaded`, or from the last build, and have not changed
    /// for `quiet`.
    void watch(std::chrono::milliseconds quiet, const Snapshot& loaded);

    /// Drops any request, running build or waiting result, because the owner has itself just loaded
    /// the snapshot `newer`.
    void supersede(const Snapshot& newer);

    /// True from a request until collect() has published the last build.
    bool busy() const;

    /// Calls `publish` if a build is ready. The reloader's thread then frees the old snapshot, or
    /// the new one if it was not put in force.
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
    /// The result of a build that runs out of memory. It is made before the thread starts, because
    /// such a build may have no memory left even for an error message.
    std::shared_ptr<const Snapshot> out_of_memory_;

    mutable std::mutex mutex_; ///< Guards all the members below.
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
