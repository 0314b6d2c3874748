// kea-civic check
#include "base/json.h"
#include "base/text.h"
#include "cli/commands/input.h"
#include "kea/config/checks.h"

#include <iostream>

namespace civic::cli {
namespace {

Json toJson(const Catalog& catalog, const Diagnostics& diagnostics) {
    Json result{{"locations", catalog.locations().size()},
                {"rules", catalog.rules().size()},
                {"error-count", diagnostics.errorCount()},
                {"warning-count", diagnostics.warningCount()},
                {"digest", catalog.digest()},
                {"errors", Json::array()},
                {"warnings", Json::array()}};
    for (const Diagnostic& item : diagnostics.sorted()) {
        Json entry{{"file", item.file},
                   {"line", item.line},
                   {"severity", item.warning ? "warning" : "error"},
                   {"message", item.message}};
        if (item.warning) {
            entry["name"] = nameOf(*item.warning);
            entry["more"] = item.more;
        }
        result[item.warning ? "warnings" : "errors"].push_back(std::move(entry));
    }
    return result;
}

} // namespace

int runCheck(const CheckOptions& options) {
    Diagnostics diagnostics = makeDiagnostics(options.input);
    const KeaConfig kea = readKeaConfigs(options.kea_configs, diagnostics);
    const auto catalog = loadCatalog(withHookParameters(options.input, kea), diagnostics);
    warnOfUnused(*catalog, kea, diagnostics);
    checkAgainstKea(*catalog, kea, diagnostics);

    if (options.json) {
        std::cout << jsonText(toJson(*catalog, diagnostics), 2) << '\n';
    } else {
        report(diagnostics);
        std::cout << counted(catalog->locations().size(), "location") << ", "
                  << counted(catalog->rules().size(), "rule") << ", "
                  << counted(diagnostics.errorCount(), "error") << ", "
                  << counted(diagnostics.warningCount(), "warning") << "\ndigest "
                  << catalog->digest() << '\n';
    }
    return diagnostics.errorCount() > 0 || (options.strict && diagnostics.warningCount() > 0)
               ? BAD_DATA
               : FINE;
}

} // namespace civic::cli
