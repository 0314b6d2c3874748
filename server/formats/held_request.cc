#include "server/formats/held_request.h"

#include "base/text.h"
#include "formats/xml/parser.h"

namespace civic::server {
namespace {

/// A sloppy writer leaves an element in no namespace, or in its parent's.
bool isOurs(const XmlName& name) {
    return name.uri == NS_HELD || name.uri == NS_HELD_ID || name.uri.empty();
}

class Reader final : public XmlHandler {
public:
    HeldRequest request;

    void open(const XmlTag& tag) override {
        open_.push_back(open_.empty() ? partAtTop(tag) : partInside(open_.back(), tag));
        request.naming.has_stray_name |=
            open_.back() == Part::Unknown &&
            (tag.name.is("device") || Identifier::kindNamed(toLower(tag.name.local)));
    }

    void text(std::string_view text, uint32_t /*line*/) override {
        if (open_.back() == Part::Types) {
            readTypes(text);
        } else if (open_.back() == Part::Identifier) {
            request.naming.add(kind_, text);
        }
    }

    void close() override {
        open_.pop_back();
        if (!open_.empty()) {
            return;
        }
        if (wants_any_ || (request.types.empty() && unknown_type_.empty())) {
            request.types.clear();
            request.exact = false;
        } else if (request.exact && !unknown_type_.empty() && !request.error) {
            request.error = {"cannotProvideLiType", "there is no type " + quote(unknown_type_)};
        }
    }

private:
    enum class Part : uint8_t { Request, Types, Device, Identifier, Unknown };

    Part partAtTop(const XmlTag& tag) {
        if (isOurs(tag.name) && tag.name.is("locationRequest")) {
            return Part::Request;
        }
        request.error = {"unsupportedMessage",
                         "send a locationRequest in the namespace " + std::string(NS_HELD)};
        return Part::Unknown;
    }

    Part partInside(Part parent, const XmlTag& tag) {
        if (!isOurs(tag.name)) {
            return Part::Unknown;
        }
        if (parent == Part::Request && tag.name.is("locationType")) {
            for (const XmlAttribute& attribute : tag.attributes) {
                request.exact |=
                    attribute.name.is("exact") && isOneOf(trim(attribute.value), {"true", "1"});
            }
            return Part::Types;
        }
        if (parent == Part::Request && tag.name.is("device")) {
            request.naming.has_device = true;
            return Part::Device;
        }
        const std::optional<Identifier::Kind> kind = Identifier::kindNamed(toLower(tag.name.local));
        if (parent == Part::Device && kind) {
            kind_ = *kind;
            return Part::Identifier;
        }
        return Part::Unknown;
    }

    void readTypes(std::string_view text) {
        for (const std::string_view word : split(text, " \t\r\n,")) {
            if (equalNoCase(word, "civic")) {
                want(LocationType::Civic);
            } else if (equalNoCase(word, "geodetic")) {
                want(LocationType::Geodetic);
            } else if (equalNoCase(word, "locationURI")) {
                want(LocationType::Uri);
            } else if (equalNoCase(word, "any")) {
                wants_any_ = true;
            } else {
                unknown_type_ = word;
            }
        }
    }

    void want(LocationType type) {
        if (std::find(request.types.begin(), request.types.end(), type) == request.types.end()) {
            request.types.push_back(type);
        }
    }

    std::vector<Part> open_;
    Identifier::Kind kind_ = Identifier::Kind::Ip;
    bool wants_any_ = false;
    std::string unknown_type_;
};

/// Expat copies a namespace's name for each attribute that is in it, so a small tag with a long
/// name and a thousand attributes would take tens of megabytes.
bool mayHaveCrowdedTag(std::string_view body) {
    constexpr size_t MOST_ATTRIBUTES = 64;
    size_t attributes = 0;
    char previous = '\0';
    for (const char c : body) {
        if (c == '<') {
            attributes = 0;
        } else if (previous == '=' && (c == '"' || c == '\'') && ++attributes > MOST_ATTRIBUTES) {
            return true;
        }
        previous = isSpace(c) ? previous : c;
    }
    return false;
}

HeldRequest xmlError(const std::string& message) {
    HeldRequest request;
    request.error = {"xmlError", message};
    return request;
}

} // namespace

HeldRequest readHeldRequest(std::string_view body) {
    // A writer in C may count its string's terminator.
    body = body.substr(0, body.find_last_not_of('\0') + 1);
    if (body.find('\0') != std::string_view::npos) {
        return xmlError("the body is not text in UTF-8");
    }
    if (mayHaveCrowdedTag(body)) {
        return xmlError("an element has more than 64 attributes");
    }
    Reader reader;
    try {
        parseXml(body, reader);
    } catch (const FileError& fault) {
        // The parser's own advice is for a locations file.
        return xmlError("line " + std::to_string(fault.line()) +
                        " cannot be read; send well-formed XML in UTF-8, with no DOCTYPE");
    }
    return std::move(reader.request);
}

} // namespace civic::server
