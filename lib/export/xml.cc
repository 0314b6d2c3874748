#include "export/xml.h"

#include "export/xml_parts.h"
#include "geo/position_text.h"

namespace civic {
namespace {

void writeRule(std::ostream& out, const Rule& rule) {
    out << "    <" << rule.element();
    for (const auto& [column, value] : rule.columns()) {
        if (const std::string_view name = rule.attributeFor(column); !name.empty()) {
            out << xmlAttribute(name, value);
        } else if (rule.kind != RuleKind::Default) {
            out << '>' << xmlEscaped(value) << "</" << column << ">\n";
            return;
        }
    }
    out << "/>\n";
}

} // namespace

void writeLocationsXml(std::ostream& out, const FlatLocations& locations) {
    out << XML_DECLARATION << "<locations version=\"1\">\n";
    locations([&](const FlatLocation& location) {
        const What what = location.address.what;
        out << "  <location" << xmlAttribute("id", location.id)
            << (what == What::Client ? "" : xmlAttribute("what", nameOf(what)))
            << (location.site.elin.empty() ? "" : xmlAttribute("elin", location.site.elin))
            << ">\n";
        for (const Rule& rule : location.rules) {
            writeRule(out, rule);
        }
        writeCivicAddresses(out, "    ", location.address, Country::InFirst);
        if (location.site.position) {
            out << "    " << coordinatesElement(*location.site.position) << '\n';
        }
        out << "  </location>\n";
    });
    out << "</locations>\n";
}

std::string coordinatesElement(const Position& position) {
    std::string element = "<coordinates";
    for (const auto& [name, number] : cellsOf(position)) {
        element += xmlAttribute(name, decimalText(number));
    }
    return element + "/>";
}

} // namespace civic
