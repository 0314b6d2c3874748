// What every stage of one load shares.
#pragma once

#include "base/checkpoint.h"
#include "catalog/arena.h"
#include "catalog/source_files.h"
#include "model/severity.h"

#include <string>

namespace civic {

struct LoadContext {
    Diagnostics& diagnostics;
    const Checkpoint& checkpoint;
    // These three pass to the catalog.
    Arena arena = {};
    SourceFiles files = {};
    bool default_suspended = false;

    Place place(Source source) const { return files.place(source); }
    /// "file:line", for a message that names a second place.
    std::string where(Source source) const { return place(source).text(); }

    /// Reports a fault, and suspends the default if it costs that. Any smaller loss is for the
    /// caller to bring about.
    template <typename Describe> void report(Cost cost, Source source, Describe describe) {
        default_suspended |= cost.loss >= Loss::Default;
        civic::report(diagnostics, cost, place(source), describe);
    }
    /// For what is a warning in every format.
    template <typename Describe> void warn(Warning warning, Source source, Describe describe) {
        diagnostics.warn(warning, place(source), describe);
    }
};

} // namespace civic
