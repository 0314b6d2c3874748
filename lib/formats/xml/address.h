// Reads one civicAddress element (RFC 5139, RFC 6848), wherever it stands, into a location.
#pragma once

#include "formats/xml/parser.h"
#include "model/location.h"

#include <optional>
#include <string>

namespace civic {

/// The element's own xml:lang. A plain `lang` is accepted too: ignoring it would mislabel text.
std::optional<std::string_view> languageOf(const XmlTag& tag);

/// An attribute that says nothing about the address, such as xsi:schemaLocation.
bool isIncidental(const XmlAttribute& attribute);

class AddressReader {
public:
    explicit AddressReader(LocationBuilder& builder) : builder_(builder) {}

    /// `language` is the xml:lang in force at the civicAddress element.
    void begin(const XmlTag& tag, std::string_view language);
    /// From begin() until the matching close(), all events belong to this reader.
    bool active() const { return depth_ > 0; }

    void open(const XmlTag& tag);
    void text(std::string_view text, uint32_t line);
    void close();

private:
    void openElement(const XmlTag& tag);
    std::optional<ElementName> baseElement(const XmlName& name);
    std::optional<ElementName> extensionElement(const XmlName& name);
    void refuseStructure(std::string_view what);

    LocationBuilder& builder_;
    size_t depth_ = 0;
    std::string language_;

    // The open child element. If `name_` is unset and `is_country_` is false, it is being skipped.
    std::optional<ElementName> name_;
    bool is_country_ = false;
    std::string element_language_;
    std::string value_;
};

} // namespace civic
