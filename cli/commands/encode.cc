// kea-civic encode
#include "base/hex.h"
#include "base/text.h"
#include "cli/commands/input.h"

#include <iostream>

namespace civic::cli {
namespace {

const Entry& choose(const Catalog& catalog, const std::string& id) {
    constexpr size_t MOST_NAMED = 5;
    if (catalog.locations().empty()) {
        throw std::runtime_error("the files hold no location; add one");
    }
    const uint32_t found =
        id.empty() && catalog.locations().size() == 1 ? 0 : catalog.findLocation(id);
    if (found != NONE) {
        return catalog.locations()[found];
    }
    std::vector<std::string> ids;
    for (size_t i = 0; i < std::min(catalog.locations().size(), MOST_NAMED); ++i) {
        ids.push_back(quote(catalog.locations()[i].id));
    }
    const std::string known =
        join(ids, ", ") + (catalog.locations().size() > MOST_NAMED ? ", ..." : "");
    if (id.empty()) {
        throw UsageError("the files hold " + counted(catalog.locations().size(), "location") +
                         "; choose one with --id: " + known);
    }
    throw std::runtime_error("there is no location " + quote(id) + "; the files have " + known);
}

void printCoordinates(const Catalog& catalog, const Entry& location, const EncodeOptions& options) {
    const CatalogSite& site = catalog.siteOf(location);
    if (!site.position) {
        throw std::runtime_error(catalog.place(location.source).text() + ": " + quote(location.id) +
                                 " has no coordinates; give it a latitude and a longitude");
    }
    const std::string hex =
        toHex(formOfOption(options.option) == LciForm::Resolution ? site.geoconf : site.geoloc);
    if (options.format == "hex") {
        std::cout << hex << '\n';
    } else {
        std::cout << R"({ "code": )" << options.option << R"(, "space": "dhcp)"
                  << options.format.back() << R"(", "csv-format": false, "data": ")" << hex
                  << "\" }\n";
    }
}

} // namespace

int runEncode(const EncodeOptions& options) {
    if (options.option != 0 && options.format == (options.option == 63 ? "kea4" : "kea6")) {
        throw UsageError(
            "options 123 and 144 are DHCPv4's, and 63 is DHCPv6's; change --option or --format");
    }
    Diagnostics diagnostics = makeDiagnostics(options.input);
    const auto catalog = loadCatalog(options.input, diagnostics);
    if (!report(diagnostics)) {
        return BAD_DATA;
    }
    const Entry& location = choose(*catalog, options.id);
    if (options.option != 0) {
        printCoordinates(*catalog, location, options);
        return FINE;
    }
    const std::string hex = toHex(location.payload.octets());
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
