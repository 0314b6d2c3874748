#include "load/sites.h"

#include "address/language.h"

#include <algorithm>

namespace civic {
namespace {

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

} // namespace

uint32_t Sites::keep(const Site& site) {
    if (site.empty()) {
        return 0;
    }
    if (const Site& last = locations_.sites().back();
        !site.hasPositionOf(last) || site.elin != last.elin) {
        const auto option = [&](LciForm form) {
            return site.position ? context_.arena.keep(packLci(lciOf(*site.position, form)))
                                 : KeptText();
        };
        locations_.addSite({site, option(LciForm::Uncertainty), option(LciForm::Resolution)});
    }
    return static_cast<uint32_t>(locations_.sites().size() - 1);
}

void Sites::settle(Entry& location, const OwnSite& own, const OwnAddress& said,
                   const Address& address, const Parent* parent) {
    const Site above = locations_.sites()[parent != nullptr ? parent->entry.site : 0];
    const bool inherits =
        parent != nullptr && !above.empty() && staysIndoors(said, parent->address);
    Site site = own.site;
    if (own.site.position) {
        checks_.check({*own.site.position, own.position_source}, address,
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

} // namespace civic
