#include "catalog/load.h"

#include "base/text.h"
#include "catalog/digest.h"
#include "catalog/everyday.h"
#include "catalog/index.h"
#include "catalog/read.h"
#include "catalog/resolve.h"

namespace civic {

std::unique_ptr<const Catalog> load(const std::vector<std::string>& paths,
                                    const LoadOptions& options, Diagnostics& diagnostics) {
    const auto report = [&](std::string_view step, uint64_t done, uint64_t total) {
        if (options.progress) {
            options.progress(step, done, total);
        }
    };
    auto catalog = std::make_unique<Catalog>();
    {
        PendingLocations pending(*catalog, diagnostics);
        if (!readFiles(paths, options, pending, diagnostics)) {
            catalog->default_suspended = true;
        }
        pending.expandRanges();
        pending.link();
        groupRules(*catalog);
        resolve(pending, options.dialect, *catalog, diagnostics, [&](size_t done) {
            report("encoding addresses", done, catalog->locations.size());
        });
    }
    if (settleEverydayRules(*catalog, diagnostics)) {
        groupRules(*catalog);
    }
    indexRules(*catalog, diagnostics);
    catalog->digest = digestOf(*catalog);
    return catalog;
}

} // namespace civic
