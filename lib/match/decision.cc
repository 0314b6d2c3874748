#include "match/decision.h"

namespace civic {
namespace {

using From = Decision::From;
using Status = Match::Status;

Decision followFrom(const Catalog& catalog, Match&& match) {
    Decision decision{std::move(match)};
    switch (decision.match.status) {
    case Status::NoRule:
    case Status::DefaultSuspended:
    case Status::DefaultYields:
        break;
    case Status::Found:
        decision.location = &catalog.locations()[decision.match.location];
        decision.site = &catalog.siteOf(*decision.location);
        decision.address = From::Us;
        decision.coordinates = decision.site->position ? From::Us : From::OptionData;
        break;
    case Status::Broken:
    case Status::Conflict:
    case Status::UnknownName:
    case Status::IdsUnknown:
        // Hex that is meant for clients with no location is not for one whose location is in doubt.
        // Files that have no coordinates at all leave those options to Kea.
        decision.address = From::Nobody;
        decision.coordinates = catalog.hasCoordinates() ? From::Nobody : From::OptionData;
        break;
    }
    return decision;
}

Match withoutRule(Status status) {
    Match match;
    match.status = status;
    return match;
}

/// By port, device, class or switch.
std::optional<Match> ownMatch(const Catalog& catalog, const ClientFacts& client) {
    std::optional<Match> own = matchClient(catalog, client);
    // A port rule outranks all others, and a switch rule all but the client's own.
    if (client.ids_unknown && catalog.hasRelayRules() && (catalog.hasPortRules() || !own)) {
        own = withoutRule(Status::IdsUnknown);
    }
    return own;
}

} // namespace

std::optional<Decision> decideInAnySubnet(const Catalog& catalog, const ClientFacts& client) {
    std::optional<Match> own = ownMatch(catalog, client);
    return own ? std::optional(followFrom(catalog, std::move(*own))) : std::nullopt;
}

Decision decide(const Catalog& catalog, const ClientFacts& client, KeaFacts& kea) {
    if (std::optional<Match> own = ownMatch(catalog, client)) {
        return followFrom(catalog, std::move(*own));
    }
    Match match = matchNetwork(catalog, client, kea.subnet());
    if (!catalog.has(RuleKind::Default) || !match.isBy(RuleKind::Default)) {
        return followFrom(catalog, std::move(match));
    }
    const OptionData option_data = kea.optionData();
    Decision decision = followFrom(catalog, option_data.address ? withoutRule(Status::DefaultYields)
                                                                : std::move(match));
    if (option_data.coordinates && decision.coordinates == From::Us) {
        decision.coordinates = From::OptionData;
    }
    return decision;
}

} // namespace civic
