// What the tests of tables share: asking a catalog what a client would get.
#pragma once

#include "match/match.h"
#include "support.h"
#include "wire/decode.h"

namespace civic::test {

/// A payload as "US A3=Bend HNO=12", in the order of the wire.
inline std::string shown(std::string_view payload) {
    if (payload.empty()) {
        return "none";
    }
    const Address address = addressOf(payload);
    std::string text = address.country;
    for (const Rendition& rendition : address.renditions) {
        for (const auto& [label, value] : rendition.labelled()) {
            text.append(" ").append(label).append("=").append(value);
        }
    }
    return text;
}

/// What the client at this address gets, after any errors.
inline std::string servedAt(const Loaded& loaded, const std::string& ip = "192.0.2.9") {
    ClientFacts client;
    client.address = IpAddress::parse(ip);
    const Match match = matchNetwork(*loaded.catalog, client, {});
    return loaded.errors + shown(match.status == Match::Status::Found
                                     ? loaded.catalog->locations()[match.location].payload.octets()
                                     : "");
}

/// Every rule, after any errors.
inline std::string rulesOf(const Loaded& loaded) {
    std::string text = loaded.errors;
    for (const CatalogRule& rule : loaded.catalog->rules()) {
        text += Rule::fromKey(rule.key).text() + ";";
    }
    return text;
}

} // namespace civic::test
