// Our counters in Kea's statistics.
#pragma once

#include "hook/kea/kea.h"

#include <stats/stats_mgr.h>

#include <array>
#include <string>

namespace civic {

class Statistics {
public:
    enum Counter : uint8_t {
        SENT,
        UNMATCHED,
        TRIMMED,
        OMITTED,
        COORDINATES_SENT,
        COORDINATES_OMITTED
    };

    /// Adds zero to each counter. That makes Kea list the counter from the start, without resetting
    /// what it counted before a reconfiguration.
    Statistics() : manager_(isc::stats::StatsMgr::instance()) {
        for (const std::string& name : names_) {
            manager_.addValue(name, int64_t{0});
        }
    }

    void count(Counter counter) const { manager_.addValue(names_[counter], int64_t{1}); }

private:
    isc::stats::StatsMgr& manager_;
    std::array<std::string, 6> names_{
        "civic-sent",    "civic-unmatched",        "civic-trimmed",
        "civic-omitted", "civic-coordinates-sent", "civic-coordinates-omitted"};
};

} // namespace civic
