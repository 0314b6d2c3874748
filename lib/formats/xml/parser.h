// Expat behind a small interface, with our limits and with messages that say what to do.
#pragma once

#include "base/text.h"
#include "formats/files/text_file.h"

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace civic {

constexpr size_t MAX_XML_DEPTH = 64;
constexpr std::string_view NS_XML = "http://www.w3.org/XML/1998/namespace";

struct XmlName {
    std::string_view uri;
    std::string_view local;

    /// Whether the local name is `name`, in any letter case.
    bool is(std::string_view name) const { return equalNoCase(local, name); }
};

struct XmlAttribute {
    XmlName name;
    std::string_view value;
};

struct XmlTag {
    XmlName name;
    std::vector<XmlAttribute> attributes;
    uint32_t line = 0;
};

class XmlHandler {
public:
    virtual ~XmlHandler() = default;
    virtual void open(const XmlTag& tag) = 0;
    /// All the text between two tags, unless it is only white space. `line` is where it ends.
    virtual void text(std::string_view text, uint32_t line) = 0;
    virtual void close() = 0;
};

/// Throws FileError for a document that is malformed or past a limit.
void parseXml(TextFile& file, XmlHandler& handler);
/// The same for a small document in UTF-8 that is no file, such as the body of a request.
void parseXml(std::string_view text, XmlHandler& handler);

} // namespace civic
