// Files to a catalog: the one loader, for the hook and the command line alike.
//
//     Diagnostics diagnostics;
//     const auto catalog = load({"/etc/kea/civic"}, {}, diagnostics);
#pragma once

#include "catalog/catalog.h"
#include "wire/encode.h"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace civic {

/// Is told often what is being done, and how much of that is finished. It may stop the load by
/// throwing.
using LoadProgress = std::function<void(std::string_view step, uint64_t done, uint64_t total)>;

struct LoadOptions {
    Dialect dialect = Dialect::Rfc;
    std::string csv_encoding;
    LoadProgress progress;
};

/// Always gives a catalog: where there are errors, one in which the sound locations serve.
std::unique_ptr<const Catalog> load(const std::vector<std::string>& paths,
                                    const LoadOptions& options, Diagnostics& diagnostics);

} // namespace civic
