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
    using Serve = std::function<void(std::shared_ptr<const Snapshot>)>;

    /// `serve` puts a snapshot into `current`.
    Reloading(const Sources& sources, const Current<Snapshot>& current, Serve serve);
    ~Reloading();
    Reloading(const Reloading&) = delete;
    Reloading& operator=(const Reloading&) = delete;

    /// Loads on the caller's thread. If the result is not sound, nothing changes.
    std::shared_ptr<const Snapshot> reloadNow();
    void reloadLater() { reloader_.request(); }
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

    void publish(const Reload& reload);
    void remember(const Reload& reload);

    const Sources& sources_;
    const Current<Snapshot>& current_;
    Serve serve_;
    mutable std::mutex mutex_; ///< Commands can come on the threads of HA's listener.
    ReloadState state_;
    Bell bell_;
    Reloader reloader_; ///< Last, so that its thread ends first.
};

} // namespace civic
