// Asks a loaded catalog what a client gets.
#pragma once

#include "base/named_rows.h"
#include "export/catalog_formats.h"
#include "match/decision.h"
#include "match/explain.h"
#include "match/lookup.h"
#include "support.h"
#include "wire/decode.h"

#include <sstream>

namespace civic::test {

using Facts = std::map<std::string, std::string>;

inline std::string place(const std::string& id, const std::string& rules,
                         const std::string& country = "US") {
    return "<location id='" + id + "'>" + rules + "<civicAddress><country>" + country +
           "</country></civicAddress></location>\n";
}

inline ClientFacts clientWith(const Facts& facts) {
    ClientFacts client;
    for (const auto& [key, text] : facts) {
        EXPECT_EQ(setFact(client, key, text), "");
    }
    return client;
}

/// The id that the client gets, or why it gets none.
inline std::string find(const Loaded& loaded, const ClientFacts& client,
                        const SubnetFacts& subnet = {}) {
    GivenFacts facts(subnet);
    const Match found = decide(*loaded.catalog, client, facts).match;
    return found.status == Match::Status::Found
               ? std::string(loaded.catalog->locations()[found.location].id)
               : explain(*loaded.catalog, found);
}

/// The same for a client that is given as to `kea-civic lookup`.
inline std::string ask(const Loaded& loaded, const Facts& facts) {
    ClientFacts client = clientWith(facts);
    const std::string fault = applyNames(*loaded.catalog, client);
    return fault.empty() ? find(loaded, client) : fault;
}

inline std::string ask(const Loaded& loaded, const std::string& remote_id,
                       const std::string& circuit_id) {
    ClientFacts client;
    client.ids = {circuit_id, remote_id, {}};
    return find(loaded, client);
}

/// A location whose address is a room of the same name.
inline std::string room(const std::string& id, const std::string& rules) {
    return place(id, rules + "<civicAddress><ROOM>" + id + "</ROOM></civicAddress>");
}

/// Written out as CSV or XML, and read back.
inline Loaded converted(const Loaded& loaded, bool csv) {
    std::ostringstream text;
    rowNamed(catalogFormats(), csv ? "csv" : "xml")
        .write(text, *loaded.catalog, servedLocations(*loaded.catalog));
    return csv ? loadCsv(text.str()) : loadXml(text.str());
}

constexpr const char* NO_RULE = "no address: no rule matches";

} // namespace civic::test
