#include "match/by_subnet.h"

namespace civic {

Decision decideBySubnet(const Catalog& catalog, const IpAddress& address, KeaFacts& kea) {
    ClientFacts client;
    client.address = address;
    GivenFacts subnet_alone(kea.subnet());
    const Decision decision = decide(catalog, client, subnet_alone);
    const Match& match = decision.match;
    const bool is_for_anyone =
        match.isBy(RuleKind::Default) || match.status == Match::Status::DefaultSuspended ||
        (match.isBy(RuleKind::Prefix) && catalog.spelt(*match.rule).prefix_length == 0);
    return is_for_anyone ? Decision() : decision;
}

} // namespace civic
