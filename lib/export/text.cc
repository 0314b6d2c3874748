#include "export/text.h"

#include "base/aligned_text.h"
#include "base/text.h"
#include "geo/position_text.h"

namespace civic {
namespace {

constexpr size_t LABEL_WIDTH = 9;

} // namespace

std::string oneLine(const Address& address, const Site& site) {
    return printable(oneLine(address)) + (site.position ? "; at " + oneLine(*site.position) : "") +
           (site.elin.empty() ? "" : "; ELIN " + site.elin);
}

void writeAddressText(std::ostream& out, const Address& address) {
    writeField(out, "what", nameOf(address.what), LABEL_WIDTH);
    writeField(out, "country", address.country, LABEL_WIDTH);
    for (const Rendition& rendition : address.renditions) {
        if (!rendition.language.empty() || &rendition != &address.renditions.front()) {
            writeField(out, "language", rendition.language.empty() ? "none" : rendition.language,
                       LABEL_WIDTH);
        }
        for (const Element& element : rendition.elements) {
            writeField(out, element.name.label(), element.value, LABEL_WIDTH);
        }
    }
}

void writeCoordinatesText(std::ostream& out, const Lci& lci) {
    for (const auto& [name, number] : cellsOf(positionOf(lci))) {
        writeField(out, name, decimalText(number), LABEL_WIDTH);
    }
    writeField(out, "datum", nameOf(lci.datum), LABEL_WIDTH);
}

} // namespace civic
