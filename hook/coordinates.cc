#include "coordinates.h"

#include "base/text.h"
#include "log.h"

#include <algorithm>

namespace civic {

CoordinateOptions::CoordinateOptions(const Hook& hook, Exchange& exchange)
    : hook_(hook), exchange_(exchange) {
    if (!hook.hasCoordinates()) {
        return;
    }
    codes_ = {exchange.codes().geoloc, exchange.codes().geoconf};
    for (uint16_t& code : codes_) {
        if (code != 0 && !exchange.requested(code) && !exchange.hasOptionData(code)) {
            code = 0;
        }
    }
}

void CoordinateOptions::obeyNeverSend(const kea::AnySubnet& subnet) {
    for (uint16_t& code : codes_) {
        if (code != 0 && exchange_.isConfigured({code, true}, subnet)) {
            code = 0;
        }
    }
}

bool CoordinateOptions::isLocatedByHand(const kea::AnySubnet& subnet) const {
    const OptionCodes& all = exchange_.codes();
    const std::array<uint16_t, 3> codes{all.civic, all.geoloc, all.geoconf};
    return std::any_of(codes.begin(), codes.end(), [&](uint16_t code) {
        return code != 0 &&
               (exchange_.hasOptionData(code) || exchange_.isConfigured({code, false}, subnet));
    });
}

void CoordinateOptions::withhold() {
    for (const uint16_t code : codes_) {
        if (code != 0) {
            exchange_.removeOption(code);
        }
    }
}

void CoordinateOptions::attach(const Snapshot& snapshot, uint32_t location) {
    const Catalog& catalog = *snapshot.catalog;
    const Entry& entry = catalog.locations[location];
    const CatalogSite& site = catalog.siteOf(entry);
    if (!site.position) {
        return;
    }
    withhold();
    for (const uint16_t code : codes_) {
        if (code == 0) {
            continue;
        }
        const std::string_view octets =
            code == exchange_.codes().geoloc ? site.geoloc : site.geoconf;
        if (octets.size() <= exchange_.room(0).plain) {
            exchange_.addOption(code, octets);
            hook_.statistics().count(Statistics::COORDINATES_SENT);
            continue;
        }
        hook_.statistics().count(Statistics::COORDINATES_OMITTED);
        if (snapshot.once.first(location, LogOnce::COORDINATES_OMITTED)) {
            LOG_WARN(logger, CIVIC_COORDINATES_OMITTED)
                .arg(inert(catalog.place(entry.source).text() + ": " + quote(entry.id) +
                           " goes without option " + std::to_string(code) +
                           "; shorten its address"));
        }
    }
}

} // namespace civic
