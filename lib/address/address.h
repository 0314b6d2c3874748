// A civic address: a country, and the same place described in one or more languages.
//
//     Address address{What::Client, "DE", {}};
//     address.in("de").add({ElementName::base(CaType::A3), "Kiel"});
#pragma once

#include "address/catypes.h"
#include "base/provenance.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

constexpr size_t MAX_VALUE_OCTETS = 255;
constexpr size_t MAX_PAYLOAD_OCTETS = 4096;

/// Whose location the address is (RFC 4776 section 3.1).
enum class What : uint8_t { Server = 0, NetworkElement = 1, Client = 2 };

std::string_view nameOf(What what);
std::optional<What> whatNamed(std::string_view name);

struct Element {
    ElementName name;
    std::string value; ///< Empty only in a child location, where it removes an inherited element.
    uint32_t line = 0; ///< In the location's own file; 0 if it was inherited or decoded.
    Provenance provenance = {};
};

/// The elements of one language.
struct Rendition {
    std::string language; ///< A normalized tag; empty for none.
    std::vector<Element> elements;

    const Element* find(const ElementName& name) const;
    void remove(const ElementName& name);
    void removeEmpty();

    /// Each element's label and value. An extension that repeats is "name", "name#2" and so on.
    std::vector<std::pair<std::string, std::string>> labelled() const;

    /// Adds the element, unless that would give it a second value: then returns the first.
    const Element* add(Element element);
};

struct Address {
    What what = What::Client;
    std::string country;
    std::vector<Rendition> renditions; ///< The local language first.

    /// The rendition in that language, made if need be.
    Rendition& in(std::string_view language);

    /// The element in the first language that has it.
    const Element* find(CaType type) const;
    const Element* findIetf(std::string_view local_name) const;
};

/// Which CAtypes an address has, to answer many such questions for one pass over it.
class TypeSet {
public:
    TypeSet() = default;
    constexpr TypeSet(std::initializer_list<CaType> types) {
        for (const CaType type : types) {
            add(type);
        }
    }
    explicit TypeSet(const Address& address);

    constexpr void add(CaType type) { bits_ |= uint64_t{1} << bitOf(type); }
    bool has(CaType type) const { return (bits_ >> bitOf(type) & 1U) != 0; }
    bool hasAny(TypeSet types) const { return (bits_ & types.bits_) != 0; }

    friend bool operator==(TypeSet a, TypeSet b) { return a.bits_ == b.bits_; }

private:
    /// All that are not base elements count as extensions.
    static constexpr unsigned bitOf(CaType type) {
        return static_cast<unsigned>(std::min(type, CaType::Extension));
    }

    uint64_t bits_ = 0;
};

/// Puts an address in the form that the wire has: nothing empty, PLC once and in the first
/// language, base elements by CAtype, then the extensions in their given order.
void normalize(Address& address);

/// Each language with all the elements, taken from the others where it has none of its own.
Address completed(const Address& address);

/// The first language on one line, from the room outwards.
std::string oneLine(const Address& address);

/// The value without case, spaces and punctuation: how people compare pole numbers.
std::string looseForm(std::string_view value);

} // namespace civic
