#include "cli/output/address.h"

#include "base/aligned_text.h"
#include "export/pidf_lo.h"
#include "export/xml.h"
#include "geo/position_text.h"

#include <iostream>

namespace civic::cli {
namespace {

void line(std::string_view label, std::string_view value) {
    constexpr size_t WIDTH = 9;
    writeField(std::cout, label, value, WIDTH);
}

void showText(const Address& address) {
    line("what", nameOf(address.what));
    line("country", address.country);
    for (const Rendition& rendition : address.renditions) {
        if (!rendition.language.empty() || &rendition != &address.renditions.front()) {
            line("language", rendition.language.empty() ? "none" : rendition.language);
        }
        for (const Element& element : rendition.elements) {
            line(element.name.label(), element.value);
        }
    }
}

} // namespace

void showCoordinates(const Lci& lci) {
    for (const auto& [name, number] : cellsOf(positionOf(lci))) {
        line(name, decimalText(number));
    }
    line("datum", nameOf(lci.datum));
}

void showAddress(const Address& address, std::string_view format, std::string_view id,
                 const std::optional<Lci>& coordinates) {
    if (format == "text") {
        showText(address);
        if (coordinates) {
            showCoordinates(*coordinates);
        }
    } else if (format == "pidf-lo") {
        writePidfLo(std::cout, address, coordinates);
    } else {
        Site site;
        if (coordinates && coordinates->datum == Datum::Wgs84) {
            site.position = positionOf(*coordinates);
        }
        writeLocationsXml(std::cout, [&](const auto& visit) { visit({id, {}, address, site}); });
    }
}

bool reportNotes(const Decoded& decoded, std::string_view origin) {
    for (const WireNote& note : decoded.notes) {
        const std::string message = "offset " + std::to_string(note.offset) + ": " + note.message;
        std::cerr << Diagnostic{std::string(origin), 0, note.warning, message, 0}.text() << '\n';
    }
    return decoded.address.has_value();
}

} // namespace civic::cli
