#include "address/address.h"

#include "address/language.h"
#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

constexpr std::array<std::string_view, 3> WHAT_NAMES{"server", "network-element", "client"};

template <typename Item, typename Predicate>
void eraseIf(std::vector<Item>& items, Predicate predicate) {
    items.erase(std::remove_if(items.begin(), items.end(), predicate), items.end());
}

template <typename Predicate> const Element* findIf(const Address& address, Predicate predicate) {
    for (const Rendition& rendition : address.renditions) {
        for (const Element& element : rendition.elements) {
            if (predicate(element.name)) {
                return &element;
            }
        }
    }
    return nullptr;
}

void removeEmptyRenditions(Address& address) {
    eraseIf(address.renditions, [](const Rendition& r) { return r.elements.empty(); });
}

/// PLC is a registered token, to which no language applies (RFC 4776 section 3.4).
void movePlaceTypeFirst(Address& address) {
    const Element* const found = address.find(CaType::PLC);
    if (found == nullptr || address.renditions.size() == 1) {
        return;
    }
    const Element place_type = *found;
    for (Rendition& rendition : address.renditions) {
        rendition.remove(place_type.name);
    }
    address.renditions.front().elements.push_back(place_type);
    removeEmptyRenditions(address);
}

} // namespace

std::string_view nameOf(What what) {
    return WHAT_NAMES.at(static_cast<size_t>(what));
}

std::optional<What> whatNamed(std::string_view name) {
    for (size_t i = 0; i < WHAT_NAMES.size(); ++i) {
        if (looseForm(name) == looseForm(WHAT_NAMES[i])) {
            return static_cast<What>(i);
        }
    }
    return std::nullopt;
}

const Element* Rendition::find(const ElementName& name) const {
    const auto found = std::find_if(elements.begin(), elements.end(),
                                    [&](const Element& element) { return element.name == name; });
    return found == elements.end() ? nullptr : &*found;
}

void Rendition::remove(const ElementName& name) {
    eraseIf(elements, [&](const Element& element) { return element.name == name; });
}

void Rendition::removeEmpty() {
    eraseIf(elements, [](const Element& element) { return element.value.empty(); });
}

std::vector<std::pair<std::string, std::string>> Rendition::labelled() const {
    std::vector<std::pair<std::string, std::string>> result;
    for (auto element = elements.begin(); element != elements.end(); ++element) {
        const auto earlier = std::count_if(elements.begin(), element, [&](const Element& other) {
            return other.name == element->name;
        });
        result.emplace_back(element->name.label() +
                                (earlier == 0 ? "" : "#" + std::to_string(earlier + 1)),
                            element->value);
    }
    return result;
}

const Element* Rendition::add(Element element) {
    const Element* const earlier = element.name.mayRepeat() ? nullptr : find(element.name);
    if (earlier != nullptr && !earlier->value.empty()) {
        return element.value.empty() || element.value == earlier->value ? nullptr : earlier;
    }
    if (earlier != nullptr) {
        remove(element.name);
    }
    elements.reserve(4); // Enough for most rooms, in one allocation.
    elements.push_back(std::move(element));
    return nullptr;
}

Rendition& Address::in(std::string_view language) {
    for (Rendition& rendition : renditions) {
        if (sameLanguage(rendition.language, language)) {
            return rendition;
        }
    }
    return renditions.emplace_back(Rendition{std::string(language), {}});
}

const Element* Address::find(CaType type) const {
    return findIf(*this, [type](const ElementName& name) { return name.type == type; });
}

const Element* Address::findIetf(std::string_view local_name) const {
    return findIf(*this, [&](const ElementName& name) { return name.isIetf(local_name); });
}

TypeSet::TypeSet(const Address& address) {
    for (const Rendition& rendition : address.renditions) {
        for (const Element& element : rendition.elements) {
            add(element.name.type);
        }
    }
}

void normalize(Address& address) {
    for (Rendition& rendition : address.renditions) {
        rendition.removeEmpty();
    }
    removeEmptyRenditions(address);
    movePlaceTypeFirst(address);
    const auto by_type = [](const Element& a, const Element& b) {
        return a.name.type < b.name.type;
    };
    for (Rendition& rendition : address.renditions) {
        // An insertion sort: stable, and nearly free for a room added to its sorted building.
        auto& elements = rendition.elements;
        for (auto next = elements.begin(); next != elements.end(); ++next) {
            if (next != elements.begin() && by_type(*next, *(next - 1))) {
                Element element = std::move(*next);
                const auto place = std::upper_bound(elements.begin(), next, element, by_type);
                std::move_backward(place, next, next + 1);
                *place = std::move(element);
            }
        }
    }
}

Address completed(const Address& address) {
    Address result = address;
    for (Rendition& rendition : result.renditions) {
        for (const Rendition& other : address.renditions) {
            const Rendition so_far = rendition;
            std::copy_if(other.elements.begin(), other.elements.end(),
                         std::back_inserter(rendition.elements), [&](const Element& element) {
                             return so_far.find(element.name) == nullptr;
                         });
        }
    }
    return result;
}

std::string oneLine(const Address& address) {
    // Each entry is one comma-separated part: an optional caption, then the elements that form it.
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 24> PARTS{{
        {"", "NAM"},
        {"seat ", "SEAT"},
        {"room ", "ROOM"},
        {"unit ", "UNIT"},
        {"floor ", "FLR"},
        {"", "LOC"},
        {"", "BLD"},
        {"", "LMK"},
        {"pole ", "PN"},
        {"milepost ", "MP"},
        {"", "RDSUBBR"},
        {"", "RDBR"},
        {"section ", "RDSEC"},
        {"", "HNP HNO HNS PRM PRD STP STPS RD STS POD POM"},
        {"", "POBOX"},
        {"", "A6"},
        {"", "A5"},
        {"", "A4"},
        {"", "A3"},
        {"", "PCN"},
        {"", "A2"},
        {"", "A1 PC"},
        {"code ", "ADDCODE"},
        {"type ", "PLC"},
    }};
    Rendition rest = address.renditions.empty() ? Rendition() : completed(address).renditions[0];
    std::vector<std::string> parts;
    for (const auto& [caption, names] : PARTS) {
        std::vector<std::string> values;
        for (const std::string_view name : split(names, " ")) {
            eraseIf(rest.elements, [&](const Element& element) {
                const bool wanted = element.name.localName() == name && element.name.isKnown();
                if (wanted) {
                    values.push_back(element.value);
                }
                return wanted;
            });
        }
        if (!values.empty()) {
            parts.push_back(std::string(caption) + join(values, " "));
        }
    }
    parts.push_back(address.country);
    for (const Element& element : rest.elements) {
        parts.push_back(std::string(element.name.localName()) + " " + element.value);
    }
    return join(parts, ", ");
}

std::string looseForm(std::string_view value) {
    std::string result;
    for (const char c : value) {
        if (isLetter(c) || isDigit(c) || static_cast<uint8_t>(c) >= 0x80) {
            result += lower(c);
        }
    }
    return result;
}

} // namespace civic
