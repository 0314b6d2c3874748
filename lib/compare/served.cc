#include "compare/served.h"

#include "match/decision.h"

namespace civic {

ProbeAnswer answerTo(const Catalog& catalog, const Probe& probe) {
    GivenFacts facts(probe.subnet, {probe.has_option_data, false});
    const Decision decision = decide(catalog, probe.client, facts);
    Served served;
    if (decision.address == Decision::From::Us) {
        served.payload = decision.location->payload;
        served.site = decision.site;
    } else if (decision.address == Decision::From::OptionData) {
        served.keeps_option_data = probe.has_option_data;
    } else if (decision.match.status == Match::Status::Conflict) {
        served.refusal = Served::Refusal::Dispute;
    } else if (decision.match.status == Match::Status::Broken) {
        served.refusal = Served::Refusal::Error;
    }
    return {served, decision.match.rule};
}

} // namespace civic
