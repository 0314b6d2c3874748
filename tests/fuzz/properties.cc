#include "properties.h"

#include "base/named_rows.h"
#include "base/text.h"
#include "compare/changes.h"
#include "compare/round_trip.h"
#include "export/csv.h"
#include "export/xml.h"
#include "load/load.h"
#include "wire/fit.h"
#include "wire/pasted.h"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

namespace civic::fuzz {
namespace {

void require(bool condition, std::string_view what, std::string_view evidence) {
    if (!condition) {
        std::cerr << "broken: " << what << '\n' << evidence << '\n';
        std::abort();
    }
}

std::unique_ptr<const Catalog> loadText(std::string_view text, const char* ending,
                                        Diagnostics& diagnostics) {
    const std::string path = std::filesystem::temp_directory_path() /
                             ("civic-fuzz-" + std::to_string(getpid()) + ending);
    std::ofstream(path, std::ios::binary) << text;
    auto catalog = load({path}, {}, diagnostics);
    std::filesystem::remove(path);
    return catalog;
}

std::unique_ptr<const Catalog> readBack(const FlatLocations& locations, bool csv) {
    std::ostringstream text;
    (csv ? writeLocationsCsv : writeLocationsXml)(text, locations);
    Diagnostics diagnostics;
    auto catalog = loadText(text.str(), csv ? ".csv" : ".xml", diagnostics);
    for (const Diagnostic& item : diagnostics.sorted()) {
        require(item.warning.has_value(), item.text(), text.str());
    }
    return catalog;
}

void checkChanges(const Catalog& catalog, std::string_view text) {
    static const auto plain = [] {
        Diagnostics diagnostics;
        return loadText("id,subnet,country\na,192.0.2.0/24,US\n", ".csv", diagnostics);
    }();
    const auto check = [&](const Change& change) {
        require(change.before != change.after, "a change changes nothing", text);
        require(printable(change.who()) == change.who(), "a change is not plain text", text);
    };
    forEachChange(*plain, catalog, check);
    forEachChange(catalog, *plain, check);
}

} // namespace

void checkPayload(std::string_view octets) {
    decodePasted(octets);
    const Decoded decoded = decode(octets);
    if (!decoded.address || encode(*decoded.address, decoded.dialect).size() > MAX_PAYLOAD_OCTETS) {
        return;
    }
    const Address& address = *decoded.address;
    const std::string payload = encode(address, decoded.dialect);
    require(encode(addressOf(payload), decoded.dialect) == payload, "encoding is not stable",
            printable(payload));
    if (const std::optional<Trimmed> trimmed = trimToFit(payload, payload.size() / 2)) {
        require(trimmed->payload.size() <= payload.size() / 2 && decode(trimmed->payload).address,
                "bad trimming", printable(payload));
    }
    if (decoded.dialect == Dialect::Rfc) {
        const auto catalog = readBack([&](const auto& visit) { visit({"a", {}, address}); }, false);
        require(catalog->locations().at(0).payload.octets() == payload, "XML changed the address",
                printable(payload));
    }
}

void checkFile(std::string_view text, const char* ending) {
    Diagnostics diagnostics;
    const auto catalog = loadText(text, ending, diagnostics);
    for (const Diagnostic& item : diagnostics.sorted()) {
        require(printable(item.text()) == item.text(), "a message is not plain text", item.text());
    }
    const FlatLocations sound = [&](const auto& visit) {
        for (const Entry& location : catalog->locations()) {
            if (!location.payload.empty()) {
                visit(flatten(*catalog, location));
            }
        }
    };
    sound([](const FlatLocation& location) { oneLine(location.address); });
    checkChanges(*catalog, text);
    for (const bool csv : {false, true}) {
        const std::string fault =
            Conversion(*catalog, rowNamed(catalogFormats(), csv ? "csv" : "xml")).fault();
        require(printable(fault) == fault, "a message is not plain text", fault);
        if (diagnostics.errorCount() > 0 || !fault.empty()) {
            continue;
        }
        const auto converted = readBack(sound, csv);
        require(converted->digest() == catalog->digest(),
                csv ? "CSV changed the content" : "XML changed the content", text);
        forEachChange(*catalog, *converted, [&](const Change& change) {
            require(false, "a conversion changed what is sent to " + change.who(), text);
        });
    }
}

} // namespace civic::fuzz
