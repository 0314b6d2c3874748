// The identifiers by which Kea finds a client's host reservation. Each gives no octets for a type
// that the client lacks.
#pragma once

#include "hook/kea/kea.h"
#include "match/match.h"

#include <dhcpsrv/host.h>

namespace civic {

/// Whether Kea found a reservation for the query. It does not show a hook which one.
bool hasReservation(const kea::Pkt& query);

kea::OptionBuffer hostIdentifier(const kea::Pkt4Ptr& query, kea::Host::IdentifierType type);
kea::OptionBuffer hostIdentifier(const kea::Pkt6Ptr& query, kea::Host::IdentifierType type);

/// For a lease or a question, where there is no packet for flex_id to read.
kea::OptionBuffer hostIdentifier(const ClientFacts& client, std::string_view client_id,
                                 kea::Host::IdentifierType type);

} // namespace civic
