// Tells whether the option-data in a configuration file has an address or coordinates for a client.
// It looks at the server, and at the client's classes, shared network, subnet, pool and
// reservation. The hook asks a running Kea the same in hook/kea/option_data.cc, and
// tests/integration/test_agreement.py compares the two.
#pragma once

#include "kea/config/configuration.h"
#include "match/decision.h"

namespace civic {

/// `subnet` is the client's, or null if it is in none. If the client has neither a subnet nor an IP
/// address, the option-data of every server counts.
OptionData optionDataFor(const KeaConfig& config, const KeaSubnet* subnet,
                         const ClientFacts& client);

} // namespace civic
