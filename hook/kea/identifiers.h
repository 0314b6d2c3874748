// The identifiers by which Kea finds a client's host reservation. hostIdentifier() returns no
// octets if the client has no identifier of the type asked for.
#pragma once

#include "hook/kea/kea.h"
#include "match/match.h"

#include <dhcpsrv/host.h>

namespace civic {

/// Whether Kea found a reservation for the query. Kea does not tell a hook which reservation.
bool hasReservation(const kea::Pkt& query);

kea::OptionBuffer hostIdentifier(const kea::Pkt4Ptr& query, kea::Host::IdentifierType type);
kea::OptionBuffer hostIdentifier(const kea::Pkt6Ptr& query, kea::Host::IdentifierType type);

/// For a client that is known from a lease or from civic-lookup. There is no packet for the flex_id
/// hook to read, so such a client has no flexible identifier.
kea::OptionBuffer hostIdentifier(const ClientFacts& client, std::string_view client_id,
                                 kea::Host::IdentifierType type);

} // namespace civic
