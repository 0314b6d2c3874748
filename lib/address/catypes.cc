#include "address/catypes.h"

#include "base/text.h"

#include <expat.h>

#include <algorithm>
#include <memory>
#include <new>

namespace civic {
namespace {

/// XML's list of the non-ASCII letters that a name may hold is long. Expat has that list, so we ask
/// Expat to parse the name.
bool isXmlName(std::string_view name) {
    const bool plausible = std::all_of(name.begin(), name.end(), [](char c) {
        return isLetter(c) || isDigit(c) || c == '_' || c == '-' || c == '.' ||
               static_cast<uint8_t>(c) >= 0x80;
    });
    if (!plausible || name.empty() || name.size() > UINT8_MAX) {
        return false;
    }
    if (allLetters(name)) {
        return true;
    }
    const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
        XML_ParserCreate("UTF-8"), XML_ParserFree);
    if (!parser) {
        throw std::bad_alloc();
    }
    const std::string document = "<" + std::string(name) + "/>";
    return XML_Parse(parser.get(), document.data(), static_cast<int>(document.size()), 1) ==
           XML_STATUS_OK;
}

} // namespace

ElementName ElementName::extension(std::string_view uri, std::string_view local_name) {
    for (const KnownExtension& known : KNOWN_EXTENSIONS) {
        if (equalNoCase(known.name, local_name) && equalNoCase(known.uri, uri)) {
            uri = known.uri;
            local_name = known.name;
            break;
        }
    }
    ElementName name;
    name.qualified.reserve(uri.size() + 1 + local_name.size());
    name.qualified.append(uri).append(" ").append(local_name);
    return name;
}

bool ElementName::isKnown() const {
    return !isExtension() ||
           std::any_of(KNOWN_EXTENSIONS.begin(), KNOWN_EXTENSIONS.end(), [this](const auto& known) {
               return known.name == localName() && known.uri == uri();
           });
}

bool ElementName::isIetf(std::string_view local_name) const {
    return qualified.size() == NS_EXT.size() + 1 + local_name.size() &&
           endsWith(qualified, local_name) && uri() == NS_EXT;
}

std::string_view ElementName::uri() const {
    return isExtension() ? std::string_view(qualified).substr(0, qualified.find(' ')) : NS_CIVIC;
}

std::string_view ElementName::localName() const {
    for (const BaseElement& element : BASE_ELEMENTS) {
        if (element.type == type) {
            return element.name;
        }
    }
    return std::string_view(qualified).substr(qualified.find(' ') + 1);
}

std::string ElementName::label() const {
    const std::string name(localName());
    return isKnown() ? name : "{" + std::string(uri()) + "}" + name;
}

bool isBaseType(CaType type) {
    return std::any_of(BASE_ELEMENTS.begin(), BASE_ELEMENTS.end(),
                       [type](const BaseElement& element) { return element.type == type; });
}

std::optional<ElementName> elementNamed(std::string_view name) {
    const char initial = name.empty() ? '\0' : upper(name[0]);
    for (const BaseElement& element : BASE_ELEMENTS) {
        if (element.name[0] == initial && equalNoCase(element.name, name)) {
            return ElementName::base(element.type);
        }
    }
    for (const KnownExtension& known : KNOWN_EXTENSIONS) {
        if (equalNoCase(known.name, name)) {
            return ElementName::extension(known.uri, known.name);
        }
    }
    return std::nullopt;
}

std::optional<std::string_view> suggestElement(std::string_view name) {
    std::vector<std::string_view> names{"country"};
    for (const BaseElement& element : BASE_ELEMENTS) {
        names.push_back(element.name);
    }
    for (const KnownExtension& known : KNOWN_EXTENSIONS) {
        if (known.uri == NS_EXT) {
            names.push_back(known.name);
        }
    }
    return nearest(name, names);
}

bool isBaseNamespace(std::string_view uri) {
    return uri.empty() || uri == NS_CIVIC || equalNoCase(uri, NS_CIVIC) ||
           equalNoCase(uri, NS_RFC4119);
}

std::optional<std::string> extensionNameFault(std::string_view uri, std::string_view local_name) {
    // In CAtype 40 the URI ends at the first space, so it must have none. It must also have some
    // punctuation, which is how we tell it from the bare pole number of the lamp-post drafts.
    if (std::any_of(uri.begin(), uri.end(), isSpace) ||
        uri.find_first_of(":/.") == std::string_view::npos ||
        findUnprintable(uri) != std::string_view::npos) {
        return "the namespace " + quote(uri) + " is not a URI; use one like urn:example:site";
    }
    if (isBaseNamespace(uri) || uri == "http://www.w3.org/XML/1998/namespace" ||
        uri == "http://www.w3.org/2000/xmlns/") {
        return "the namespace " + quote(uri) + " is reserved; give the extension one of its own";
    }
    if (!isXmlName(local_name)) {
        return quote(local_name) + " is not an XML name; use letters, digits, '_' and '-'";
    }
    return std::nullopt;
}

} // namespace civic
