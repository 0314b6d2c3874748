// All that the loaded hook holds.
#pragma once

#include "base/current.h"
#include "hook/kea/crowds.h"
#include "hook/state/log.h"
#include "hook/state/parameters.h"
#include "hook/state/reloading.h"
#include "hook/state/statistics.h"
#include "match/observed_port.h"

#include <atomic>
#include <functional>
#include <memory>

namespace civic {

class Hook {
public:
    /// `watch_leases` registers the callouts that record ids. It is called at most once, when they
    /// are needed, and on Kea's main thread.
    Hook(Parameters parameters, std::function<void()> watch_leases)
        : parameters_(std::move(parameters)), watch_leases_(std::move(watch_leases)),
          reloading_(
              parameters_, current_, [this](auto snapshot) { putInForce(std::move(snapshot)); },
              [this] { watchLeasesIfNeeded(); }) {}

    const Parameters& parameters() const { return parameters_; }
    const Statistics& statistics() const { return statistics_; }
    std::shared_ptr<const Snapshot> snapshot() const { return current_.get(); }
    Reloading& reloading() { return reloading_; }
    bool logsDecisions() const { return logs_decisions_; }
    /// Whether clients' ids are to be kept in their leases.
    bool followsPorts() const { return following_; }
    /// Whether the callouts that record ids are registered. Once they are, they stay.
    bool watchesLeases() const { return watching_; }
    Crowds& crowds() const { return crowds_; }
    bool hasCoordinates() const { return has_coordinates_; }

    /// Puts a snapshot in force. watchLeasesIfNeeded() must follow.
    void putInForce(std::shared_ptr<const Snapshot> snapshot) {
        // Rules that could not be read may be rules that use relay ids.
        following_ = parameters_.record_ports || snapshot->catalog->hasRelayRules() ||
                     snapshot->catalog->isDefaultSuspended();
        has_coordinates_ = snapshot->catalog->hasCoordinates();
        logLoaded(*snapshot);
        current_.set(std::move(snapshot));
    }

    /// For Kea's main thread only. Each registered callout makes every packet some 6% slower, so
    /// the lease callouts are registered only once relay ids are to be kept.
    void watchLeasesIfNeeded() {
        if (following_ && !watching_) {
            watch_leases_();
            watching_ = true;
        }
    }

private:
    Parameters parameters_;
    std::function<void()> watch_leases_;
    std::atomic<bool> watching_ = false;
    std::atomic<bool> following_ = false;
    std::atomic<bool> has_coordinates_ = false;
    /// Log levels change only with the configuration, which loads the hook again.
    bool logs_decisions_ = logger.isDebugEnabled(DECISION_LEVEL);
    Statistics statistics_;
    mutable Crowds crowds_;
    Current<Snapshot> current_;
    Reloading reloading_;
};

} // namespace civic
