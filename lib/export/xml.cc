#include "export/xml.h"

#include "formats/xml/shape.h"

#include <algorithm>

namespace civic {
namespace {

constexpr std::string_view DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : text) {
        switch (c) {
        case '&':
            result += "&amp;";
            break;
        case '<':
            result += "&lt;";
            break;
        case '>':
            result += "&gt;";
            break;
        case '"':
            result += "&quot;";
            break;
        case '\r': // A parser would read it as a line feed.
            result += "&#13;";
            break;
        default:
            result += c;
        }
    }
    return result;
}

std::string attribute(std::string_view name, std::string_view value) {
    return " " + std::string(name) + "=\"" + escaped(value) + "\"";
}

void writeCivicAddress(std::ostream& out, std::string_view indent, std::string_view country,
                       const Rendition& rendition) {
    const auto element = [&](std::string_view name, std::string_view value) {
        out << indent << "  <" << name << '>' << escaped(value) << "</" << name << ">\n";
    };
    std::vector<std::string_view> uris;
    const auto prefixFor = [&](std::string_view uri) {
        const auto number = std::find(uris.begin(), uris.end(), uri) - uris.begin() + 1;
        return uri == NS_EXT ? "ext" : "ns" + std::to_string(number);
    };

    out << indent << "<civicAddress" << attribute("xmlns", NS_CIVIC);
    for (const Element& each : rendition.elements) {
        const std::string_view uri = each.name.uri();
        if (each.name.isExtension() && std::find(uris.begin(), uris.end(), uri) == uris.end()) {
            uris.push_back(uri);
            out << '\n' << indent << "             " << attribute("xmlns:" + prefixFor(uri), uri);
        }
    }
    out << (rendition.language.empty() ? "" : attribute("xml:lang", rendition.language)) << ">\n";
    if (!country.empty()) {
        element("country", country);
    }
    for (const BaseElement& base : BASE_ELEMENTS) {
        if (const Element* const found = rendition.find(ElementName::base(base.type))) {
            element(base.name, found->value);
        }
    }
    for (const Element& each : rendition.elements) {
        if (each.name.isExtension()) {
            element(prefixFor(each.name.uri()) + ":" + std::string(each.name.localName()),
                    each.value);
        }
    }
    out << indent << "</civicAddress>\n";
}

void writeAddress(std::ostream& out, std::string_view indent, const Address& address,
                  bool country_in_each) {
    if (address.renditions.empty()) {
        writeCivicAddress(out, indent, address.country, {});
    }
    for (const Rendition& rendition : address.renditions) {
        const bool with_country = country_in_each || &rendition == &address.renditions.front();
        writeCivicAddress(out, indent, with_country ? address.country : "", rendition);
    }
}

void writeRule(std::ostream& out, const Rule& rule) {
    out << "    <" << rule.element();
    for (const auto& [column, value] : rule.columns()) {
        if (const std::string_view name = rule.attributeFor(column); !name.empty()) {
            out << attribute(name, value);
        } else if (rule.kind != RuleKind::Default) {
            out << '>' << escaped(value) << "</" << column << ">\n";
            return;
        }
    }
    out << "/>\n";
}

} // namespace

void writeLocationsXml(std::ostream& out, const FlatLocations& locations) {
    out << DECLARATION << "<locations version=\"1\">\n";
    locations([&](const FlatLocation& location) {
        const What what = location.address.what;
        out << "  <location" << attribute("id", location.id)
            << (what == What::Client ? "" : attribute("what", nameOf(what)))
            << (location.site.elin.empty() ? "" : attribute("elin", location.site.elin)) << ">\n";
        for (const Rule& rule : location.rules) {
            writeRule(out, rule);
        }
        writeAddress(out, "    ", location.address, false);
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
        element += attribute(name, decimalText(number));
    }
    return element + "/>";
}

void writePidfLo(std::ostream& out, const Address& address, const std::optional<Lci>& coordinates) {
    out << DECLARATION
        << "<presence xmlns=\"urn:ietf:params:xml:ns:pidf\"\n"
           "          xmlns:gp=\"urn:ietf:params:xml:ns:pidf:geopriv10\"\n"
           "          entity=\"pres:anonymous@anonymous.invalid\">\n"
           "  <tuple id=\"dhcp\">\n"
           "    <status>\n"
           "      <gp:geopriv>\n"
           "        <gp:location-info>\n";
    // RFC 5491 section 3.2 puts the coarser first, and a room is finer than a building's shape.
    if (coordinates) {
        writeShape(out, "          ", *coordinates);
    }
    if (!address.country.empty() || !address.renditions.empty()) {
        writeAddress(out, "          ", completed(address), true);
    }
    out << "        </gp:location-info>\n"
           "        <gp:usage-rules/>\n"
           "        <gp:method>DHCP</gp:method>\n"
           "      </gp:geopriv>\n"
           "    </status>\n"
           "  </tuple>\n"
           "</presence>\n";
}

} // namespace civic
