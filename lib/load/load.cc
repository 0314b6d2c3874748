#include "load/load.h"

#include "load/catalog_builder.h"
#include "load/read.h"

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
    LoadProgress listener_;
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
    CatalogBuilder builder(diagnostics, checkpoint);
    progress.report("finding files");
    if (!readFiles(paths, reading, builder, diagnostics, checkpoint)) {
        builder.suspendDefault();
    }
    return std::move(builder).finish(options.dialect, reading.progress);
}

} // namespace civic
