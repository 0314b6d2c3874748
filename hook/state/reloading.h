// Puts new snapshots in force: at once, or from the reloader's thread through Kea's main loop.
#pragma once

#include "reload/reloader.h"

#include <functional>
#include <optional>

namespace civic {

/// What became of the last reload.
struct LastReload {
    uint64_t serial = 0;
    Diagnostics diagnostics;
    ChangeCounts changes;
};

struct ReloadState {
    bool reloading = false;
    std::optional<LastReload> last;
    /// Set if Kea was reconfigured while the files had errors, so that an older catalog was kept.
    /// It holds the problems in those files.
    std::optional<Diagnostics> stale;
};

class Reloading {
public:
    using PutInForce = std::function<void(std::shared_ptr<const Snapshot>)>;

    /// For Kea's main thread. `put_in_force` must put a snapshot into `current`. It may be called
    /// on any thread, but never on two at once. `settle` is called afterwards on the main thread,
    /// for work that only the main thread may do.
    Reloading(const Sources& sources, const Current<Snapshot>& current, PutInForce put_in_force,
              std::function<void()> settle);
    ~Reloading();
    Reloading(const Reloading&) = delete;
    Reloading& operator=(const Reloading&) = delete;

    /// Loads on the caller's thread, which may belong to the HA hook's listener. If the new
    /// snapshot has errors, the old one stays in force.
    std::shared_ptr<const Snapshot> reloadNow();
    void reloadLater() {
        ++requests_;
        reloader_.request();
    }
    void watch(std::chrono::milliseconds quiet, const Snapshot& loaded) {
        reloader_.watch(quiet, loaded);
    }
    /// Notes that a reconfiguration found errors in `refused`, and kept the older catalog.
    void markStale(const Snapshot& refused);

    ReloadState state() const;

private:
    /// Wakes Kea's main loop.
    struct Bell {
        Bell();
        ~Bell();
        Bell(const Bell&) = delete;
        Bell& operator=(const Bell&) = delete;

        int descriptor;
    };

    /// `generation_before` is the value of `generation_` at a time when `reload` was known to be
    /// the latest reload.
    void publish(const Reload& reload, uint64_t generation_before);
    void remember(const Reload& reload);

    const Sources& sources_;
    const Current<Snapshot>& current_;
    PutInForce put_in_force_;
    std::function<void()> settle_;
    std::thread::id main_thread_ = std::this_thread::get_id();
    /// Must not be held while waiting for another thread. `settle_` waits for the threads of the HA
    /// hook's listener, and they may want this mutex.
    std::mutex publish_mutex_;
    std::atomic<uint64_t> generation_ = 0; ///< How many snapshots have been put in force.
    std::atomic<uint64_t> requests_ = 0;   ///< How often reloadLater() has been called.
    mutable std::mutex mutex_;             ///< Commands can come on the threads of HA's listener.
    ReloadState state_;
    Bell bell_;
    Reloader reloader_; ///< Last, so that its thread ends first.
};

} // namespace civic
