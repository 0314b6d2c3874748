// kea-civic lookup
#include "catalog/lookup.h"

#include "base/text.h"
#include "common/input.h"
#include "common/site_json.h"
#include "config/kea_config.h"
#include "wire/decode.h"

#include <iostream>

namespace civic::cli {

int runLookup(const LookupOptions& options) {
    ClientFacts client = readFacts(options.facts);
    client.classes = options.classes;
    Diagnostics diagnostics = makeDiagnostics(options.input);
    const KeaConfig kea = readKeaConfigs(options.kea_configs, diagnostics);
    const auto catalog = loadCatalog(kea.applyParameters(options.input), diagnostics);
    const bool sound = report(diagnostics);
    if (const std::string fault = applyNames(*catalog, client); !fault.empty()) {
        throw UsageError("--" + fault);
    }

    const KeaSubnet* const subnet = client.address ? kea.subnetHolding(*client.address) : nullptr;
    client.has_option_data = subnet != nullptr && subnet->option_data.has_value();
    const Match found = match(*catalog, client, [&] {
        if (client.address && options.kea_configs.empty() && catalog->has(RuleKind::NetworkStart)) {
            std::cerr << "kea-civic: warning: a subnet with no prefix length can match only with "
                         "--kea-config; add it\n";
        }
        return subnet != nullptr ? subnet->facts() : SubnetFacts();
    });
    if (found.status != Match::Status::Found) {
        if (options.json) {
            std::cout << jsonText({{"location", nullptr}, {"reason", explain(*catalog, found)}}, 2)
                      << '\n';
        }
        std::cerr << "kea-civic: " << explain(*catalog, found) << '\n';
        return BAD_DATA;
    }

    Json answer;
    for (const auto& [key, value] : lookupAnswer(*catalog, found)) {
        answer[key] = value;
    }
    answer["address"] = oneLine(addressOf(catalog->locations[found.location].payload.octets()));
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
    const CatalogSite& site = catalog->siteOf(catalog->locations[found.location]);
    addSite(site, answer);
    if (options.json) {
        std::cout << jsonText(answer, 2) << '\n';
    } else {
        if (site.position) {
            answer["position"] = oneLine(*site.position);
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
