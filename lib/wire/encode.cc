#include "wire/encode.h"

#include "address/language.h"

#include <stdexcept>

namespace civic {
namespace {

inline CaType wireType(const ElementName& name, Dialect dialect) {
    if (dialect == Dialect::LegacyCatypes && name.isIetf("PN")) {
        return CaType::DraftPN;
    }
    if (dialect == Dialect::LegacyCatypes && name.isIetf("MP")) {
        return CaType::DraftMP;
    }
    return name.type;
}

inline void appendHeader(OctetBuffer& payload, CaType type, size_t length) {
    if (length > MAX_VALUE_OCTETS) {
        throw std::length_error("a civic address value is longer than 255 octets");
    }
    payload.add(static_cast<char>(type));
    payload.add(static_cast<char>(length));
}

void append(OctetBuffer& payload, CaType type, std::string_view value) {
    appendHeader(payload, type, value.size());
    payload.add(value);
}

} // namespace

size_t elementOctets(const Element& element, Dialect dialect) {
    const bool qualified = wireType(element.name, dialect) == CaType::Extension;
    return element.value.size() + (qualified ? element.name.qualified.size() + 1 : 0);
}

std::string encode(const Address& address, Dialect dialect) {
    OctetBuffer payload;
    return std::string(encode(address, dialect, payload));
}

std::string_view encode(const Address& address, Dialect dialect, OctetBuffer& payload) {
    payload.clear();
    payload.add(static_cast<char>(address.what));
    payload.add(address.country);

    // On the wire, a language or a script applies until the next is given. So a rendition that goes
    // back to the default must name the default.
    bool other_script = false;
    for (const Rendition& rendition : address.renditions) {
        const TagParts tag = splitTag(rendition.language);
        if (!tag.language.empty()) {
            append(payload, CaType::Language, tag.language);
        } else if (&rendition != &address.renditions.front()) {
            append(payload, CaType::Language, DEFAULT_LANGUAGE);
        }
        if (!tag.script.empty()) {
            append(payload, CaType::Script, tag.script);
        } else if (other_script) {
            append(payload, CaType::Script, DEFAULT_SCRIPT);
        }
        other_script = !tag.script.empty() && tag.script != DEFAULT_SCRIPT;

        for (const Element& element : rendition.elements) {
            const CaType type = wireType(element.name, dialect);
            appendHeader(payload, type, elementOctets(element, dialect));
            if (type == CaType::Extension) {
                payload.add(element.name.qualified);
                payload.add(' ');
            }
            payload.add(element.value);
        }
    }
    return payload.view();
}

} // namespace civic
