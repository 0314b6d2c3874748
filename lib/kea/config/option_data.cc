#include "kea/config/option_data.h"

#include <algorithm>

namespace civic {
namespace {

bool isIn(const ClientFacts& client, const std::string& name) {
    return std::find(client.classes.begin(), client.classes.end(), name) != client.classes.end();
}

void gather(const OptionEntries& options, const ClientFacts& client, OptionData& found) {
    for (const OptionEntry& option : options) {
        if (option.classes.empty() ||
            std::any_of(option.classes.begin(), option.classes.end(),
                        [&](const std::string& name) { return isIn(client, name); })) {
            (option.is_address ? found.address : found.coordinates) = true;
        }
    }
}

const OptionEntries* reservedIn(const Reservations& reservations, const KeaServer& server,
                                const ClientFacts& client) {
    const std::map<std::string, std::string> identifiers{{"hw-address", client.hw_address},
                                                         {"duid", client.duid},
                                                         {"circuit-id", client.ids.circuit_id}};
    for (const std::string& type : server.identifier_types) {
        const auto identifier = identifiers.find(type);
        const auto found = identifier != identifiers.end() && !identifier->second.empty()
                               ? reservations.find(*identifier)
                               : reservations.end();
        if (found != reservations.end()) {
            return &found->second;
        }
    }
    return nullptr;
}

void gatherInSubnet(const KeaSubnet& subnet, const KeaServer& server, const ClientFacts& client,
                    OptionData& found) {
    gather(subnet.options, client, found);
    for (const KeaPool& pool : subnet.pools) {
        if (client.address && pool.range.holds(*client.address)) {
            gather(pool.options, client, found);
        }
    }
    // Kea uses one reservation, so the subnet's hides a global one even if it has no option-data.
    const OptionEntries* reserved =
        subnet.uses_own_reservations ? reservedIn(subnet.reservations, server, client) : nullptr;
    if (reserved == nullptr && subnet.uses_global_reservations) {
        reserved = reservedIn(server.reservations, server, client);
    }
    if (reserved != nullptr) {
        gather(*reserved, client, found);
    }
}

} // namespace

OptionData optionDataFor(const KeaConfig& config, const KeaSubnet* subnet,
                         const ClientFacts& client) {
    OptionData found;
    for (const KeaServer& server : config.servers) {
        if (subnet != nullptr ? &server != &config.servers[subnet->server]
                              : client.address && client.address->isV4() != (server.family == 4)) {
            continue;
        }
        gather(server.options, client, found);
        for (const auto& [name, options] : server.class_options) {
            if (isIn(client, name)) {
                gather(options, client, found);
            }
        }
        if (subnet != nullptr) {
            gatherInSubnet(*subnet, server, client, found);
        }
    }
    return found;
}

} // namespace civic
