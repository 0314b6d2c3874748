// Tells the operator what to mend when a conversion has not read back as the same. Nothing here
// decides that: a cause that this file does not know only makes the message less helpful.
#pragma once

#include "compare/safeguards.h"
#include "export/catalog_formats.h"

#include <string>

namespace civic {

/// Where the copy was first seen to differ. If only the digests differ, it has just the path.
struct RoundTripDifference {
    std::string copy_path;
    /// The first of the original's that the copy lacks, or has with other contents.
    const Entry* location = nullptr;
    /// The original of the rule on the line of the copy's error, or else of the first rule whose
    /// clients are served differently.
    const CatalogRule* rule = nullptr;
    std::string error = {}; ///< The loader's first, about the copy.
    std::optional<LostSwitch> lost_switch = std::nullopt;
    const CatalogRule* dispute = nullptr; ///< One that the format may not hold.
};

/// The original's file and line, the cause and the fix. Never empty.
std::string explainDifference(const RoundTripDifference& difference, const Catalog& original,
                              const CatalogFormat& format);

} // namespace civic
