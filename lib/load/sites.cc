#include "load/sites.h"

#include "address/language.h"
#include "base/text.h"
#include "geo/position_text.h"
#include "geo/swapped_coordinates.h"

#include <algorithm>
#include <cmath>

namespace civic {
namespace {

constexpr double METRES_IN_BUILDING = 2000;
constexpr double METRES_IN_TOWN = 50000;

bool isIndoors(CaType type) {
    constexpr std::array TYPES{CaType::FLR, CaType::UNIT, CaType::ROOM, CaType::SEAT,
                               CaType::LOC, CaType::NAM,  CaType::PLC};
    return std::find(TYPES.begin(), TYPES.end(), type) != TYPES.end();
}

/// Whether a child's element only repeats or translates one of its parent's.
bool saysNothingNew(const Element& element, std::string_view language, const Address& parent) {
    bool has_original = false;
    for (const Rendition& rendition : parent.renditions) {
        const bool first = &rendition == parent.renditions.data();
        const Element* const known = rendition.find(element.name);
        const bool target = language.empty() ? first : sameLanguage(rendition.language, language);
        if (target && (known != nullptr || first)) {
            // Removing a translation leaves the original.
            return element.value.empty() ? known == nullptr || !first
                                         : known != nullptr && known->value == element.value;
        }
        has_original |= known != nullptr;
    }
    return has_original || element.value.empty();
}

bool staysIndoors(const OwnAddress& child, const Address& parent) {
    for (const Rendition& rendition : child.address.renditions) {
        for (const Element& element : rendition.elements) {
            if (!isIndoors(element.name.type) &&
                !saysNothingNew(element, rendition.language, parent)) {
                return false;
            }
        }
    }
    return !child.has_country || child.address.country == parent.country;
}

std::string townOf(const Address& address) {
    std::string town = address.country;
    for (const CaType type : {CaType::A1, CaType::A2, CaType::A3}) {
        const Element* const element = address.find(type);
        town += " " + (element != nullptr ? looseForm(element->value) : "");
    }
    return town;
}

} // namespace

uint32_t Sites::keep(const Site& site) {
    if (site.empty()) {
        return 0;
    }
    if (const Site& last = catalog_.sites.back();
        !site.hasPositionOf(last) || site.elin != last.elin) {
        const auto option = [&](LciForm form) {
            return site.position ? catalog_.arena.keep(packLci(lciOf(*site.position, form)))
                                 : KeptText();
        };
        catalog_.sites.push_back({site, option(LciForm::Uncertainty), option(LciForm::Resolution)});
        catalog_.has_coordinates |= site.position.has_value();
    }
    return static_cast<uint32_t>(catalog_.sites.size() - 1);
}

void Sites::settle(Entry& location, const OwnSite& own, const OwnAddress& said,
                   const Address& address, const Parent* parent) {
    const Site above = catalog_.sites[parent != nullptr ? parent->entry.site : 0];
    const bool inherits =
        parent != nullptr && !above.empty() && staysIndoors(said, parent->address);
    Site site = own.site;
    if (own.site.position) {
        check({*own.site.position, own.position_source}, address,
              above.position ? &*above.position : nullptr, inherits);
    } else if (inherits && above.position) {
        site.position = said.address.find(CaType::FLR) != nullptr ? above.position->onGround()
                                                                  : *above.position;
    }
    if (inherits && site.elin.empty()) {
        site.elin = above.elin;
    }
    location.site = inherits && site.hasPositionOf(above) && site.elin == above.elin
                        ? parent->entry.site
                        : keep(site);
}

bool Sites::warnIfFar(const Placed& placed, const Position& other, double metres,
                      const std::string& whose) {
    const double allowed = metres + other.radius.value_or(0);
    const auto is_near = [&](const Position& position) {
        return metresBetween(position, other) <= allowed;
    };
    if (is_near(placed.position)) {
        return false;
    }
    const std::string_view slip = slipIn(placed.position, is_near);
    diagnostics_.warn(
        slip.empty() ? Warning::FarCoordinates : Warning::SwappedCoordinates,
        catalog_.place(placed.source), [&] {
            return oneLine(placed.position.onGround()) + " is " +
                   std::to_string(std::lround(metresBetween(placed.position, other) / 1000)) +
                   " km from " + whose + (slip.empty() ? "; check both" : ": " + std::string(slip));
        });
    return true;
}

void Sites::check(const Placed& placed, const Address& address, const Position* parents,
                  bool indoors) {
    const Position& position = placed.position;
    if (parents != nullptr &&
        warnIfFar(placed, *parents, indoors ? METRES_IN_BUILDING : METRES_IN_TOWN,
                  "its parent's coordinates")) {
        return;
    }
    if (const std::string_view slip = slipIn(position, address.country); !slip.empty()) {
        diagnostics_.warn(Warning::SwappedCoordinates, catalog_.place(placed.source), [&] {
            return oneLine(position.onGround()) + " is not in " + address.country + ": " +
                   std::string(slip);
        });
        return;
    }
    // Whoever gives so wide a radius knows that the place is not exact.
    if (isCoarse(position) && position.radius.value_or(0) < 100 && !position.latitude_uncertainty) {
        diagnostics_.warn(Warning::CoarseCoordinates, catalog_.place(placed.source), [&] {
            return oneLine(position.onGround()) + " has too few digits to find a building; give "
                                                  "five decimals, or the radius that is true of it";
        });
    }
    if (address.find(CaType::A3) != nullptr) {
        towns_[townOf(address)].push_back(placed);
    }
}

void Sites::finish(const Checkpoint& checkpoint) {
    for (const auto& [town, members] : towns_) {
        // Medians, which a stray does not move.
        const auto middle = [&checkpoint, &members = members](double Position::*axis) {
            std::vector<const Placed*> order;
            order.reserve(members.size());
            for (const Placed& member : members) {
                order.push_back(&member);
            }
            const auto nth = order.begin() + static_cast<long>(order.size() / 2);
            std::nth_element(order.begin(), nth, order.end(),
                             [&](const Placed* a, const Placed* b) {
                                 checkpoint.pass();
                                 return a->position.*axis < b->position.*axis;
                             });
            return (*nth)->position.*axis;
        };
        const Position centre =
            members.size() > 2 ? Position{middle(&Position::latitude), middle(&Position::longitude)}
                               : members[0].position;
        const std::string whose = members.size() > 2 ? "the others in its town"
                                                     : "the other in its town, at " +
                                                           catalog_.place(members[0].source).text();
        for (const Placed& member : members) {
            checkpoint.pass();
            warnIfFar(member, centre, METRES_IN_TOWN, whose);
        }
    }
}

} // namespace civic
