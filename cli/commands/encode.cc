// kea-civic encode
#include "base/hex.h"
#include "base/text.h"
#include "common/input.h"

#include <iostream>

namespace civic::cli {
namespace {

const Entry& choose(const Catalog& catalog, const std::string& id) {
    constexpr size_t MOST_NAMED = 5;
    if (catalog.locations.empty()) {
        throw std::runtime_error("the files hold no location; add one");
    }
    const uint32_t found =
        id.empty() && catalog.locations.size() == 1 ? 0 : catalog.findLocation(id);
    if (found != NONE) {
        return catalog.locations[found];
    }
    std::vector<std::string> ids;
    for (size_t i = 0; i < std::min(catalog.locations.size(), MOST_NAMED); ++i) {
        ids.push_back(quote(catalog.locations[i].id));
    }
    const std::string known =
        join(ids, ", ") + (catalog.locations.size() > MOST_NAMED ? ", ..." : "");
    if (id.empty()) {
        throw UsageError("the files hold " + counted(catalog.locations.size(), "location") +
                         "; choose one with --id: " + known);
    }
    throw std::runtime_error("there is no location " + quote(id) + "; the files have " + known);
}

} // namespace

int runEncode(const EncodeOptions& options) {
    Diagnostics diagnostics = makeDiagnostics(options.input);
    const auto catalog = loadCatalog(options.input, diagnostics);
    if (!report(diagnostics)) {
        return BAD_DATA;
    }
    const std::string hex = toHex(choose(*catalog, options.id).payload);
    if (options.format == "hex") {
        std::cout << hex << '\n';
    } else {
        std::cout << R"({ "name": "geoconf-civic", )"
                  << (options.format == "kea4" ? R"("code": 99, "space": "dhcp4")"
                                               : R"("code": 36, "space": "dhcp6")")
                  << R"(, "csv-format": false, "data": ")" << hex << "\" }\n";
    }
    return FINE;
}

} // namespace civic::cli
