#include "load/load.h"

#include "base/text.h"
#include "catalog/digest.h"
#include "load/everyday.h"
#include "load/index.h"
#include "load/read.h"
#include "load/resolve.h"

namespace civic {
namespace {

/// Passes each report on, and repeats the last one for a checkpoint. The listener may stop the load
/// by throwing, so no stage may go long without calling it.
class Progress {
public:
    explicit Progress(const LoadOptions& options) : listener_(options.progress) {}

    void report(std::string_view step, uint64_t done = 0, uint64_t total = 0) {
        step_ = step;
        done_ = done;
        total_ = total;
        repeat();
    }

    void repeat() const {
        if (listener_) {
            listener_(step_, done_, total_);
        }
    }

private:
    decltype(LoadOptions::progress) listener_;
    std::string step_;
    uint64_t done_ = 0;
    uint64_t total_ = 0;
};

} // namespace

std::unique_ptr<const Catalog> load(const std::vector<std::string>& paths,
                                    const LoadOptions& options, Diagnostics& diagnostics) {
    Progress progress(options);
    const Checkpoint checkpoint([&] { progress.repeat(); });
    LoadOptions reading = options;
    reading.progress = [&](std::string_view step, uint64_t done, uint64_t total) {
        progress.report(step, done, total);
    };
    auto catalog = std::make_unique<Catalog>();
    {
        PendingLocations pending(*catalog, diagnostics, checkpoint);
        progress.report("finding files");
        if (!readFiles(paths, reading, pending, diagnostics, checkpoint)) {
            catalog->default_suspended = true;
        }
        progress.report("expanding ranges");
        pending.expandRanges();
        progress.report("linking");
        pending.link();
        progress.report("sorting rules");
        groupRules(*catalog, checkpoint);
        resolve(pending, options.dialect, *catalog, diagnostics, checkpoint, [&](size_t done) {
            progress.report("encoding addresses", done, catalog->locations.size());
        });
    }
    progress.report("settling everyday rules");
    if (settleEverydayRules(*catalog, diagnostics, checkpoint)) {
        groupRules(*catalog, checkpoint);
    }
    progress.report("indexing rules");
    indexRules(*catalog, diagnostics, checkpoint);
    progress.report("taking the digest");
    catalog->digest = digestOf(*catalog, checkpoint);
    return catalog;
}

} // namespace civic
