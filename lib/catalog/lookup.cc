#include "catalog/lookup.h"

#include "base/hex.h"
#include "base/text.h"

namespace civic {

std::string setFact(ClientFacts& client, std::string_view key, std::string_view text) {
    if (key == "ip") {
        client.address = IpAddress::parse(trim(text));
        return client.address
                   ? ""
                   : "ip " + quote(text) + " is not an IP address; write it like 192.0.2.10";
    }
    ParsedOctets field = parseField(key, text);
    for (const auto& [name, fact] :
         {std::pair("circuit-id", &client.ids.circuit_id),
          std::pair("remote-id", &client.ids.remote_id), std::pair("relay", &client.ids.relay),
          std::pair("hw-address", &client.hw_address), std::pair("duid", &client.duid)}) {
        if (key == name) {
            *fact = field.octets;
        }
    }
    return std::move(field.fault);
}

std::array<std::pair<std::string, std::string>, 4> lookupAnswer(const Catalog& catalog,
                                                                const Match& match) {
    const Entry& location = catalog.locations[match.location];
    return {{{"location", std::string(location.id)},
             {"rule", ruleText(match)},
             {"source", sourceText(catalog, match)},
             {"payload", toHex(location.payload)}}};
}

} // namespace civic
