// All that the loaded hook holds.
#pragma once

#include "catalog/current.h"
#include "log.h"
#include "parameters.h"
#include "reloading.h"
#include "statistics.h"
#include "whereabouts/sighting.h"

#include <atomic>
#include <functional>
#include <memory>

namespace civic {

class Hook {
public:
    /// `watch_leases` registers the lease callouts. It is called at most once, when they are
    /// needed.
    Hook(Parameters parameters, std::function<void()> watch_leases)
        : parameters_(std::move(parameters)), watch_leases_(std::move(watch_leases)),
          reloading_(parameters_, current_, [this](auto snapshot) { serve(std::move(snapshot)); }) {
    }

    const Parameters& parameters() const { return parameters_; }
    const Statistics& statistics() const { return statistics_; }
    std::shared_ptr<const Snapshot> snapshot() const { return current_.get(); }
    Reloading& reloading() { return reloading_; }
    bool logsDecisions() const { return logs_decisions_; }
    /// Whether clients' ids are to be kept in their leases.
    bool followsPorts() const { return following_; }
    bool hasCoordinates() const { return has_coordinates_; }

    /// Puts a snapshot in force. For Kea's main thread only.
    void serve(std::shared_ptr<const Snapshot> snapshot) {
        // Each callout costs every packet some 6%, so only those who use relay ids pay for keeping
        // them. Rules that could not be read may be such rules.
        const bool follow = parameters_.record_ports || snapshot->catalog->hasRelayRules() ||
                            snapshot->catalog->default_suspended;
        if (follow && !watching_) {
            watch_leases_();
            watching_ = true;
        }
        following_ = follow;
        has_coordinates_ = snapshot->catalog->has_coordinates;
        logLoaded(*snapshot);
        current_.set(std::move(snapshot));
    }

private:
    Parameters parameters_;
    std::function<void()> watch_leases_;
    bool watching_ = false;
    std::atomic<bool> following_ = false;
    std::atomic<bool> has_coordinates_ = false;
    /// Log levels change only with the configuration, which loads the hook again.
    bool logs_decisions_ = logger.isDebugEnabled(DECISION_LEVEL);
    Statistics statistics_;
    Current<Snapshot> current_;
    Reloading reloading_;
};

} // namespace civic
