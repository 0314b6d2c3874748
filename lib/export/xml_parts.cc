#include "export/xml_parts.h"

#include <algorithm>

namespace civic {
namespace {

void writeCivicAddress(std::ostream& out, std::string_view indent, std::string_view country,
                       const Rendition& rendition) {
    const auto element = [&](std::string_view name, std::string_view value) {
        out << indent << "  <" << name << '>' << xmlEscaped(value) << "</" << name << ">\n";
    };
    std::vector<std::string_view> uris;
    const auto prefixFor = [&](std::string_view uri) {
        const auto number = std::find(uris.begin(), uris.end(), uri) - uris.begin() + 1;
        return uri == NS_EXT ? "ext" : "ns" + std::to_string(number);
    };

    out << indent << "<civicAddress" << xmlAttribute("xmlns", NS_CIVIC);
    for (const Element& each : rendition.elements) {
        const std::string_view uri = each.name.uri();
        if (each.name.isExtension() && std::find(uris.begin(), uris.end(), uri) == uris.end()) {
            uris.push_back(uri);
            out << '\n'
                << indent << "             " << xmlAttribute("xmlns:" + prefixFor(uri), uri);
        }
    }
    out << (rendition.language.empty() ? "" : xmlAttribute("xml:lang", rendition.language))
        << ">\n";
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

} // namespace

std::string xmlEscaped(std::string_view text) {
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

std::string xmlAttribute(std::string_view name, std::string_view value) {
    return " " + std::string(name) + "=\"" + xmlEscaped(value) + "\"";
}

void writeCivicAddresses(std::ostream& out, std::string_view indent, const Address& address,
                         Country country) {
    if (address.renditions.empty()) {
        writeCivicAddress(out, indent, address.country, {});
    }
    for (const Rendition& rendition : address.renditions) {
        const bool with_country =
            country == Country::InEach || &rendition == &address.renditions.front();
        writeCivicAddress(out, indent, with_country ? address.country : "", rendition);
    }
}

} // namespace civic
