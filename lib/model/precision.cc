#include "model/precision.h"

#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

/// From the outside in. The elements of one level only make sense together, as a street's do.
constexpr std::array<std::string_view, 12> LEVELS{
    "A1",
    "A2",
    "A3",
    "A4 A5",
    "A6 PRM PRD STP STPS RD STS POD POM RDSEC RDBR RDSUBBR DT",
    "HNP HNO HNS HNC MP",
    "SITE SUBSITE LMK LMKP",
    "BLD",
    "FLR",
    "WING UNIT UNIT_PRETYPE UNIT_VALUE",
    "ROOM PN",
    "SECTION ROW SEAT",
};
constexpr size_t NO_LEVEL = LEVELS.size();

bool isAmong(const ElementName& name, std::string_view names) {
    const std::vector<std::string_view> list = split(names, " ");
    return name.isKnown() && std::find(list.begin(), list.end(), name.localName()) != list.end();
}

size_t levelOf(const ElementName& name) {
    const auto holds = [&](std::string_view names) { return isAmong(name, names); };
    return static_cast<size_t>(std::find_if(LEVELS.begin(), LEVELS.end(), holds) - LEVELS.begin());
}

bool hasAny(const Address& address, std::string_view names) {
    for (const Rendition& rendition : address.renditions) {
        for (const Element& element : rendition.elements) {
            if (isAmong(element.name, names)) {
                return true;
            }
        }
    }
    return false;
}

bool holds(const Rendition& rendition, const Element& element) {
    return std::any_of(rendition.elements.begin(), rendition.elements.end(), [&](const Element& e) {
        return e.name == element.name && e.value == element.value;
    });
}

/// The outermost level at which both say something, and not the same: 12 is not 12a.
size_t firstConflict(const Rendition& a, const Rendition& b) {
    std::array<bool, NO_LEVEL + 1> in_a{}, in_b{}, differs{};
    for (const Element& element : a.elements) {
        in_a[levelOf(element.name)] = true;
        differs[levelOf(element.name)] |= !holds(b, element);
    }
    for (const Element& element : b.elements) {
        in_b[levelOf(element.name)] = true;
        differs[levelOf(element.name)] |= !holds(a, element);
    }
    size_t level = 0;
    while (level < NO_LEVEL && !(in_a[level] && in_b[level] && differs[level])) {
        ++level;
    }
    return level;
}

} // namespace

Precision precisionOf(const Address& address) {
    Precision precision = Precision::None;
    if (hasAny(address, "ROOM SEAT UNIT UNIT_VALUE PN")) {
        precision = Precision::Room;
    } else if (hasAny(address, "FLR")) {
        precision = Precision::Floor;
    } else if (hasAny(address, "BLD HNO HNC RD A6 LMK MP SITE NAM LOC")) {
        precision = Precision::Building;
    }
    if (address.what == What::Client) {
        return precision;
    }
    // A switch's room is not its clients', and the server may be anywhere.
    return address.what == What::Server ? Precision::None
                                        : std::max(precision, Precision::Building);
}

Address sharedPart(const Address& a, const Address& b) {
    if (a.country != b.country) {
        return {};
    }
    Address result{std::min(a.what, b.what), a.country, {}};
    if (a.renditions.empty() || b.renditions.empty()) {
        return result;
    }
    const Rendition& one = a.renditions.front();
    const Rendition& other = b.renditions.front();
    const size_t conflict = firstConflict(one, other);
    Rendition& shared = result.in(one.language == other.language ? one.language : "");
    for (const Element& element : one.elements) {
        // What has no level, such as LOC, may lie inside anything. Postal areas do not.
        const bool outside = conflict == NO_LEVEL || levelOf(element.name) < conflict ||
                             isAmong(element.name, "PC PCN");
        if (outside && holds(other, element)) {
            shared.elements.push_back(element);
        }
    }
    normalize(result);
    return result;
}

void removeWithInside(Rendition& rendition, const ElementName& name) {
    const size_t level = levelOf(name);
    const auto goes = [&](const Element& element) {
        const size_t own = levelOf(element.name);
        // LOC is free text, such as "by the lift", that may lie inside anything.
        const bool inside = own == NO_LEVEL ? isAmong(element.name, "LOC") : own >= level;
        return element.name == name || (level != NO_LEVEL && inside);
    };
    std::vector<Element>& elements = rendition.elements;
    elements.erase(std::remove_if(elements.begin(), elements.end(), goes), elements.end());
}

void removeInsideBuilding(Rendition& rendition) {
    removeWithInside(rendition, ElementName::base(CaType::FLR));
}

} // namespace civic
