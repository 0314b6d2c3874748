// One load of the files: the catalog, what was wrong with it, and what has been logged about it.
#pragma once

#include "catalog/catalog.h"
#include "parameters.h"

#include <atomic>
#include <ctime>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <vector>

namespace civic {

/// Lets a fault that every packet meets be logged once.
class LogOnce {
public:
    enum Event : uint8_t { TRIMMED = 1, OMITTED = 2 };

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
    /// Never throws for what is in the files. With bad parameters the catalog is empty.
    explicit Snapshot(const Parameters& parameters);

    void logProblems() const;
    void logLoaded() const;

    Diagnostics diagnostics;
    std::unique_ptr<const Catalog> catalog;
    std::time_t loaded_at;
    mutable LogOnce once;
};

} // namespace civic
