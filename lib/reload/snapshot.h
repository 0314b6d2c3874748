// One load of the files: the catalog, what was wrong with it, and what has been logged about it.
#pragma once

#include "load/load.h"
#include "reload/stamps.h"

#include <atomic>
#include <ctime>
#include <exception>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <vector>

namespace civic {

/// What to load.
struct Sources {
    std::vector<std::string> locations;
    LoadOptions load;
    std::vector<std::string> errors; ///< Faults in the parameters. With any, nothing is loaded.
};

/// Adds the error for a load that ended with an exception.
void reportFailure(const std::exception& error, Diagnostics& diagnostics);

/// Remembers what has been logged, so that a fault that affects every packet is logged only once.
class LogOnce {
public:
    enum Event : uint8_t { TRIMMED = 1, OMITTED = 2, COORDINATES_OMITTED = 4 };

    explicit LogOnce(size_t locations) : events_(locations) {}

    bool first(uint32_t location, Event event) {
        return (events_[location].fetch_or(event) & event) == 0;
    }
    bool first(const std::string& text);

private:
    std::vector<std::atomic<uint8_t>> events_;
    std::mutex mutex_;
    std::set<std::string> texts_;
};

struct Snapshot {
    static constexpr size_t KEPT_ERRORS = 20;

    /// Loads the files. A fault in them becomes a diagnostic, never an exception. If `sources` has
    /// errors, the catalog is empty.
    explicit Snapshot(const Sources& sources);

    bool isSound() const { return diagnostics.errorCount() == 0; }

    Stamps stamps; ///< Of the files as they were read.
    Diagnostics diagnostics;
    /// False if a file changed during the load, so that the catalog may be part old and part new.
    bool settled = true;
    std::unique_ptr<const Catalog> catalog;
    std::time_t loaded_at;
    mutable LogOnce once;
};

} // namespace civic
