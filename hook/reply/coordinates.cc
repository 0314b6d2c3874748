#include "hook/reply/coordinates.h"

#include "base/text.h"
#include "hook/state/log.h"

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

void CoordinateOptions::obeyNeverSend(const ClientOptionData& option_data) {
    for (uint16_t& code : codes_) {
        if (option_data.forbids(code)) {
            code = 0;
        }
    }
}

void CoordinateOptions::apply(const Snapshot& snapshot, const Decision& decision) {
    if (decision.coordinates == Decision::From::OptionData) {
        return;
    }
    for (const uint16_t code : codes_) {
        if (code != 0) {
            exchange_.removeOption(code);
        }
    }
    if (decision.coordinates == Decision::From::Nobody) {
        return;
    }
    const Entry& entry = *decision.location;
    const CatalogSite& site = *decision.site;
    for (const uint16_t code : codes_) {
        if (code == 0) {
            continue;
        }
        const std::string_view octets =
            code == exchange_.codes().geoloc ? site.geoloc : site.geoconf;
        if (octets.size() <= exchange_.space(0).plain) {
            exchange_.addOption(code, octets);
            hook_.statistics().count(Statistics::COORDINATES_SENT);
            continue;
        }
        hook_.statistics().count(Statistics::COORDINATES_OMITTED);
        if (snapshot.once.first(decision.match.location, LogOnce::COORDINATES_OMITTED)) {
            LOG_WARN(logger, CIVIC_COORDINATES_OMITTED)
                .arg(inert(snapshot.catalog->place(entry.source).text() + ": " + quote(entry.id) +
                           " goes without option " + std::to_string(code) +
                           "; shorten its address"));
        }
    }
}

} // namespace civic
