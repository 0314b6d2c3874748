#include "reload/snapshot.h"

namespace civic {
namespace {

constexpr size_t KEPT_WARNINGS_PER_KIND = 2;

std::unique_ptr<const Catalog> loadOrEmpty(const std::vector<std::string>& locations,
                                           const LoadOptions& options, Diagnostics& diagnostics) {
    try {
        return load(locations, options, diagnostics);
    } catch (const std::exception& error) {
        reportFailure(error, diagnostics);
        return std::make_unique<Catalog>();
    }
}

/// Loads the catalog and returns it, for Snapshot's constructor. It also fills in the members that
/// are declared before `catalog`.
std::unique_ptr<const Catalog> loadInto(Snapshot& snapshot, const Sources& sources) {
    for (const std::string& error : sources.errors) {
        snapshot.diagnostics.error({"parameters", 0}, error);
    }
    const auto locations = sources.errors.empty() ? sources.locations : std::vector<std::string>();
    const auto began = std::chrono::system_clock::now().time_since_epoch();
    const Checkpoint checkpoint([&] {
        if (sources.load.progress) {
            sources.load.progress("looking for changed files", 0, 0);
        }
    });
    snapshot.stamps = stampFiles(locations, {}, checkpoint);
    auto catalog = loadOrEmpty(locations, sources.load, snapshot.diagnostics);
    snapshot.settled = stampFiles(locations, {}, checkpoint) == snapshot.stamps;

    // The files that a <table> names were not known before the load, so they have no earlier stamp
    // to compare with. Instead, check whether each was changed after the load began.
    for (const auto& [path, stamp] : stampFiles({}, catalog->files(), checkpoint)) {
        const bool is_new = snapshot.stamps.emplace(path, stamp).second;
        if (is_new && stamp.changed > began &&
            stamp.changed <= std::chrono::system_clock::now().time_since_epoch()) {
            snapshot.stamps[path] = Stamp();
            snapshot.settled = false;
        }
    }
    return catalog;
}

} // namespace

void reportFailure(const std::exception& error, Diagnostics& diagnostics) {
    diagnostics.error({"locations", 0},
                      dynamic_cast<const std::bad_alloc*>(&error) != nullptr
                          ? "the files do not fit in memory; give Kea more, or load fewer"
                          : std::string("the files could not be loaded: ") + error.what());
}

bool LogOnce::first(const std::string& text) {
    constexpr size_t MOST_TEXTS = 10000;
    const std::lock_guard<std::mutex> lock(mutex_);
    return texts_.size() < MOST_TEXTS && texts_.insert(text).second;
}

Snapshot::Snapshot(const Sources& sources)
    : diagnostics(KEPT_ERRORS, KEPT_WARNINGS_PER_KIND), catalog(loadInto(*this, sources)),
      loaded_at(std::time(nullptr)), once(catalog->locations().size()) {}

} // namespace civic
