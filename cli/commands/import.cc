// kea-civic import
#include "kea/import/import.h"
#include "cli/commands/input.h"

#include <iostream>

namespace civic::cli {

int runImport(const ImportOptions& options) {
    Diagnostics diagnostics(Diagnostics::UNLIMITED, Diagnostics::UNLIMITED);
    const bool has_address = importLocations(options.kea_configs, std::cout, diagnostics);
    if (!report(diagnostics)) {
        return BAD_DATA;
    }
    if (!has_address) {
        throw std::runtime_error(
            "no option-data gives option 99 or 36, so there is nothing to import");
    }
    return FINE;
}

} // namespace civic::cli
