#include "server/formats/asterisk.h"

#include "base/text.h"
#include "model/precision.h"

namespace civic::server {
namespace {

constexpr size_t LONGEST_VALUE = 253; ///< Asterisk's 255, less the quotes.
constexpr size_t LONGEST_LINE = 2000;

std::string escaped(std::string_view value) {
    std::string result;
    for (const char c : withoutControls(value)) {
        switch (c) {
        case '&':
            result += "&amp;";
            break;
        case '$':
            result += "&#36;";
            break;
        case '\\':
            result += "&#92;";
            break;
        case '"':
            result += "&quot;";
            break;
        default:
            result += c;
        }
    }
    return result;
}

/// Puts the named extensions in front of a base element's value, as addresses were written before
/// those extensions. Without them, W123 Avenue A would become another place, 123 A.
void foldInto(Rendition& rendition, CaType type, std::string_view extensions,
              std::string_view separator) {
    const Element* const base = rendition.find(ElementName::base(type));
    if (base == nullptr) {
        return;
    }
    std::vector<std::string> parts;
    for (const std::string_view name : split(extensions, " ")) {
        if (const Element* const found = rendition.find(elementNamed(name).value())) {
            parts.push_back(found->value);
        }
    }
    parts.push_back(base->value);
    rendition.remove(ElementName::base(type));
    rendition.add({ElementName::base(type), join(parts, separator)});
}

std::string lineOf(const std::string& country, const Rendition& rendition) {
    std::string line = "country=\"" + escaped(country) + '"';
    for (const BaseElement& base : BASE_ELEMENTS) {
        if (const Element* const found = rendition.find(ElementName::base(base.type))) {
            line.append(",").append(base.name).append("=\"").append(escaped(found->value)) += '"';
        }
    }
    return rendition.language.empty() ? line
                                      : line + ",lang=\"" + escaped(rendition.language) + '"';
}

} // namespace

std::string asteriskLine(const Address& address) {
    Rendition rendition = address.renditions.empty() ? Rendition() : address.renditions.front();
    foldInto(rendition, CaType::HNO, "HNP", "");
    foldInto(rendition, CaType::RD, "STP STPS", " ");
    for (const Element& element : std::vector(rendition.elements)) {
        if (!element.name.isExtension() && escaped(element.value).size() > LONGEST_VALUE) {
            removeWithInside(rendition, element.name);
        }
    }
    // Remarks go first, and then the place from the inside outwards.
    for (const std::string_view name :
         split("PLC POBOX PCN NAM LOC ADDCODE SEAT ROOM UNIT FLR BLD LMK HNO RD A4", " ")) {
        if (lineOf(address.country, rendition).size() <= LONGEST_LINE) {
            break;
        }
        removeWithInside(rendition, elementNamed(name).value());
    }
    return lineOf(address.country, rendition);
}

} // namespace civic::server
