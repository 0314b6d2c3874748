// A number takes seven bits an octet, and a text follows its length. A line is counted from the
// location's own line, which keeps it to one octet. Its lowest bit says that the element is
// optional.
#include "load/packed.h"

#include "base/text.h"

namespace civic {
namespace {

size_t takeNumber(std::string_view& in) {
    size_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        const size_t octet = octetAt(in, 0);
        in.remove_prefix(1);
        number |= (octet & 0x7fU) << shift;
        if (octet < 0x80) {
            return number;
        }
    }
}

void takeText(std::string_view& in, std::string& text) {
    const size_t size = takeNumber(in);
    text = in.substr(0, size);
    in.remove_prefix(size);
}

PackedSite takeSite(std::string_view& in, uint32_t line) {
    const auto site = static_cast<uint32_t>(takeNumber(in));
    return {site, site != 0 ? line + static_cast<uint32_t>(takeNumber(in)) : 0};
}

} // namespace

inline void Packer::put(size_t number) {
    for (; number >= 0x80; number >>= 7U) {
        buffer_.add(static_cast<char>(number | 0x80U));
    }
    buffer_.add(static_cast<char>(number));
}

inline void Packer::put(std::string_view text) {
    put(text.size());
    buffer_.add(text);
}

std::string_view Packer::pack(const Location& location, uint32_t site) {
    const Address& address = location.address;
    buffer_.clear();
    put(site);
    if (site != 0) {
        put(location.position_line - location.line);
    }
    put(static_cast<size_t>(address.what));
    put(address.country);
    put(address.renditions.size());
    for (const Rendition& rendition : address.renditions) {
        put(rendition.language);
        put(rendition.elements.size());
        for (const Element& element : rendition.elements) {
            put(static_cast<size_t>(element.name.type));
            put(element.name.qualified);
            put(element.value);
            put(size_t{element.line - location.line} * 2 +
                (element.provenance.isOptional() ? 1 : 0));
        }
    }
    return buffer_.view();
}

PackedSite unpackSite(std::string_view packed, uint32_t line) {
    return takeSite(packed, line);
}

void unpackAddress(std::string_view packed, uint32_t line, Provenance row, Address& address) {
    takeSite(packed, line);
    address.what = static_cast<What>(takeNumber(packed));
    takeText(packed, address.country);
    address.renditions.resize(takeNumber(packed));
    for (Rendition& rendition : address.renditions) {
        takeText(packed, rendition.language);
        rendition.elements.resize(takeNumber(packed));
        for (Element& element : rendition.elements) {
            element.name.type = static_cast<CaType>(takeNumber(packed));
            takeText(packed, element.name.qualified);
            takeText(packed, element.value);
            const size_t lines = takeNumber(packed);
            element.line = line + static_cast<uint32_t>(lines / 2);
            element.provenance = lines % 2 != 0 ? row.optional() : row;
        }
    }
}

} // namespace civic
