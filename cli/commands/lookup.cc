// kea-civic lookup
#include "match/lookup.h"

#include "answers/location_answer.h"
#include "base/json.h"
#include "base/text.h"
#include "cli/commands/input.h"
#include "geo/position_text.h"
#include "kea/config/option_data.h"
#include "match/explain.h"
#include "wire/decode.h"

#include <iostream>

namespace civic::cli {

int runLookup(const LookupOptions& options) {
    ClientFacts client = readFacts(options.facts);
    client.classes = options.classes;
    client.classes.insert(client.classes.begin(), CLASS_OF_ALL);
    Diagnostics diagnostics = makeDiagnostics(options.input);
    const KeaConfig kea = readKeaConfigs(options.kea_configs, diagnostics);
    const auto catalog = loadCatalog(withHookParameters(options.input, kea), diagnostics);
    const bool sound = report(diagnostics);
    if (const std::string fault = applyNames(*catalog, client); !fault.empty()) {
        throw UsageError("--" + fault);
    }

    const KeaSubnet* const subnet = client.address ? kea.subnetHolding(*client.address) : nullptr;
    if (client.address && options.kea_configs.empty() && catalog->has(RuleKind::NetworkStart) &&
        !decideInAnySubnet(*catalog, client)) {
        std::cerr << "kea-civic: warning: a subnet with no prefix length can match only with "
                     "--kea-config; add it\n";
    }
    GivenFacts facts(subnet != nullptr ? subnet->facts() : SubnetFacts(),
                     optionDataFor(kea, subnet, client));
    const Decision decision = decide(*catalog, client, facts);
    const std::optional<LocationAnswer> location = LocationAnswer::of(*catalog, decision);
    if (!location) {
        const std::string reason = explain(*catalog, decision.match);
        if (options.json) {
            std::cout << jsonText({{"location", nullptr}, {"reason", reason}}, 2) << '\n';
        }
        std::cerr << "kea-civic: " << reason << '\n';
        return BAD_DATA;
    }

    Json answer;
    location->addTo(answer);
    answer["address"] = oneLine(addressOf(location->payload));
    for (const auto& [key, value] : nameOfPort(*catalog, client.ids).members()) {
        answer[key] = value;
    }
    // The ids that a name stands for, to compare with what a switch really sends.
    if (!client.interface.empty()) {
        answer["circuit-id"] = spellId(client.ids.circuit_id);
    }
    if (!client.switch_name.empty() && !client.ids.remote_id.empty()) {
        answer["remote-id"] = spellId(client.ids.remote_id);
    }
    if (options.json) {
        std::cout << jsonText(answer, 2) << '\n';
    } else {
        if (location->site.position) {
            answer["position"] = oneLine(*location->site.position);
        }
        for (const std::string key : {"location", "switch", "port", "rule", "source", "address",
                                      "position", "elin", "payload"}) {
            if (answer.contains(key)) {
                std::cout << key << ':' << std::string(9 - key.size(), ' ')
                          << printable(answer[key].get<std::string>()) << '\n';
            }
        }
    }
    return sound ? FINE : BAD_DATA;
}

} // namespace civic::cli
