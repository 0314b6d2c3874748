#include "formats/xml/address.h"

#include "base/text.h"
#include "formats/table/columns.h"
#include "formats/table/street_line.h"

namespace civic {
namespace {

bool isLanguage(const XmlAttribute& attribute) {
    return attribute.name.is("lang") &&
           (attribute.name.uri == NS_XML || attribute.name.uri.empty());
}

} // namespace

std::optional<std::string_view> languageOf(const XmlTag& tag) {
    for (const XmlAttribute& attribute : tag.attributes) {
        if (isLanguage(attribute)) {
            return attribute.value;
        }
    }
    return std::nullopt;
}

bool isIncidental(const XmlAttribute& attribute) {
    return isLanguage(attribute) || !attribute.name.uri.empty();
}

void AddressReader::begin(const XmlTag& tag, std::string_view language) {
    depth_ = 1;
    builder_.moveTo(tag.line);
    language_ = builder_.language(language);
    builder_.addLanguage(language_);
    if (!isBaseNamespace(tag.name.uri)) {
        builder_.report(Fault::Value, "civicAddress is in the unknown namespace " +
                                          quote(tag.name.uri) + "; use " + std::string(NS_CIVIC));
    }
}

void AddressReader::open(const XmlTag& tag) {
    if (++depth_ == 2) {
        openElement(tag);
    } else {
        refuseStructure("child elements");
    }
}

void AddressReader::openElement(const XmlTag& tag) {
    builder_.moveTo(tag.line);
    value_.clear();
    const bool base = isBaseNamespace(tag.name.uri);
    is_country_ = base && tag.name.is("country");
    if (!is_country_) {
        name_ = base ? baseElement(tag.name) : extensionElement(tag.name);
    }
    const std::optional<std::string_view> own_language = languageOf(tag);
    element_language_ = own_language ? builder_.language(*own_language) : language_;

    for (const XmlAttribute& attribute : tag.attributes) {
        if (isLanguage(attribute)) {
            continue;
        }
        if (!base) {
            refuseStructure("the attribute " + quote(attribute.name.local));
        } else if (!isIncidental(attribute)) {
            builder_.warn(Warning::IgnoredContent, [&] {
                return "DHCP cannot carry the attribute " + quote(attribute.name.local) + " of " +
                       quote(tag.name.local) + "; if it matters, put it in the value";
            });
        }
    }
}

std::optional<ElementName> AddressReader::baseElement(const XmlName& name) {
    std::optional<ElementName> element = elementNamed(name.local);
    if (!element) {
        // Someone who writes <city> has used a table's word for the element, so look the name up as
        // a column header to suggest A3.
        const Column word = columnFor(name.local);
        const std::optional<std::string_view> suggestion =
            word.role == Role::Element && word.element.type != STREET_LINE
                ? word.element.localName()
                : suggestElement(name.local);
        builder_.report(
            Fault::Value,
            quote(name.local) + " is not a civic address element; " +
                (suggestion ? "did you mean " + std::string(*suggestion) + "?"
                            : "use one such as A3, RD or HNO, or give it a namespace of its own"));
    } else if (element->isExtension()) {
        builder_.warn(Warning::DraftForm, [&] {
            return element->label() +
                   " is an extension and is sent as one; put it in the namespace " +
                   std::string(element->uri());
        });
    }
    return element;
}

std::optional<ElementName> AddressReader::extensionElement(const XmlName& name) {
    ElementName element = ElementName::extension(name.uri, name.local);
    if (const std::optional<std::string> fault = extensionNameFault(name.uri, name.local)) {
        builder_.report(Fault::Value, *fault);
        return std::nullopt;
    }
    // A misspelt IETF name would otherwise pass as a private extension, which
    // no receiver understands.
    if (!element.isKnown() && equalNoCase(name.uri.substr(0, 9), "urn:ietf:")) {
        builder_.warn(Warning::UnknownExtension, [&] {
            return printable(element.label()) +
                   " is sent as written, but is not PN, MP, STP or HNP in " + std::string(NS_EXT) +
                   "; check its name and namespace";
        });
    }
    return element;
}

void AddressReader::refuseStructure(std::string_view what) {
    if (name_ && name_->isExtension()) {
        builder_.warn(Warning::IgnoredContent, [&] {
            return "the extension " + printable(name_->label()) + " has " + std::string(what) +
                   ", so it is left out (RFC 6848 section 3.2); give it plain text only";
        });
    } else if (name_ || is_country_) {
        builder_.report(Fault::Value, (name_ ? name_->label() : "country") + " has " +
                                          std::string(what) + "; give it plain text only");
    }
    name_.reset();
    is_country_ = false;
}

void AddressReader::text(std::string_view text, uint32_t line) {
    if (depth_ == 1) {
        builder_.moveTo(line);
        builder_.report(Fault::Value,
                        "the text " + quote(trim(text)) + " is outside any element; put it in one");
    } else {
        value_ = text;
    }
}

void AddressReader::close() {
    if (depth_-- != 2) {
        return;
    }
    if (is_country_) {
        builder_.setCountry(value_);
    } else if (name_) {
        builder_.addElement(element_language_, *name_, value_);
    }
    name_.reset();
}

} // namespace civic
