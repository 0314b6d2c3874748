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
    /// The problems in the files, if Kea was reconfigured and an older catalog was kept.
    std::optional<Diagnostics> stale;
};

class Reloading {
public:
    using PutInForce = std::function<void(std::shared_ptr<const Snapshot>)>;

    /// For Kea's main thread. `put_in_force` puts a snapshot into `current`, on any thread but on
    /// one at a time. `settle` is then called on the main thread, for what only that one may do.
    Reloading(const Sources& sources, const Current<Snapshot>& current, PutInForce put_in_force,
              std::function<void()> settle);
    ~Reloading();
    Reloading(const Reloading&) = delete;
    Reloading& operator=(const Reloading&) = delete;

    /// Loads on the caller's thread, which may be one of HA's listener. If the result is not sound,
    /// nothing changes.
    std::shared_ptr<const Snapshot> reloadNow();
    void reloadLater() {
        ++requests_;
        reloader_.request();
    }
    void watch(std::chrono::milliseconds quiet, const Snapshot& loaded) {
        reloader_.watch(quiet, loaded);
    }
    /// A reconfiguration has refused this snapshot.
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

    /// `generation_before` is what `generation_` was when the reload was known to be the latest.
    void publish(const Reload& reload, uint64_t generation_before);
    void remember(const Reload& reload);

    const Sources& sources_;
    const Current<Snapshot>& current_;
    PutInForce put_in_force_;
    std::function<void()> settle_;
    std::thread::id main_thread_ = std::this_thread::get_id();
    /// Never held by a thread that waits for another: `settle_` waits for the listener's threads.
    std::mutex publish_mutex_;
    std::atomic<uint64_t> generation_ = 0; ///< How many snapshots have been put in force.
    std::atomic<uint64_t> requests_ = 0;   ///< How often reloadLater() has been called.
    mutable std::mutex mutex_;             ///< Commands can come on the threads of HA's listener.
    ReloadState state_;
    Bell bell_;
    Reloader reloader_; ///< Last, so that its thread ends first.
};

} // namespace civic
