// The question and the answer that civic-lookup and `kea-civic lookup` share.
#pragma once

#include "catalog/match.h"

#include <array>
#include <string>
#include <string_view>
#include <utility>

namespace civic {

constexpr std::array<std::string_view, 8> LOOKUP_KEYS{
    "ip", "circuit-id", "remote-id", "relay", "hw-address", "duid", "switch", "interface"};

/// Sets one of LOOKUP_KEYS from an operator's spelling. Returns what is wrong with it, or nothing.
std::string setFact(ClientFacts& client, std::string_view key, std::string_view text);

/// Gives the client the ids that its `switch` and `interface` would send. Returns what is wrong
/// with them, or nothing.
std::string applyNames(const Catalog& catalog, ClientFacts& client);

/// A client of a port, switch, device or class rule, of whom nothing else is known.
ClientFacts clientOf(const Catalog& catalog, const CatalogRule& each);

/// location, rule, source and payload, for a match that found an address; and geoloc, which is
/// option 144 in hex, and elin, where it has them.
std::vector<std::pair<std::string, std::string>> lookupAnswer(const Catalog& catalog,
                                                              const Match& match);

/// Its coordinates by the names in POSITION_CELLS. Empty if it has none.
std::vector<std::pair<std::string_view, double>> coordinatesOf(const Catalog& catalog,
                                                               const Match& match);

} // namespace civic
