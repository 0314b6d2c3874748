// The question that civic-lookup and `kea-civic lookup` share.
#pragma once

#include "match/match.h"

#include <string>
#include <string_view>

namespace civic {

/// The one class that every client is in. Kea assigns it first.
constexpr const char* CLASS_OF_ALL = "ALL";

/// Sets one of LOOKUP_KEYS from an operator's spelling. Returns what is wrong with it, or nothing.
std::string setFact(ClientFacts& client, std::string_view key, std::string_view text);

/// Gives the client the ids that its `switch` and `interface` would send. Returns what is wrong
/// with them, or nothing.
std::string applyNames(const Catalog& catalog, ClientFacts& client);

/// A client of a port, switch, device or class rule, of whom nothing else is known.
ClientFacts clientOf(const Catalog& catalog, const CatalogRule& each);

} // namespace civic
