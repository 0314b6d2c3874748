// Where Kea's configuration gives our options by hand, and to whom. The hook asks a running Kea the
// same in hook/configured.cc, and tests/integration/test_agreement.py compares the two.
#pragma once

#include "kea/config/configuration.h"
#include "match/decision.h"

namespace civic {

/// What option-data has for a client in `subnet`, which is null if it is in none. A client with no
/// address may be any server's.
OptionData optionDataFor(const KeaConfig& config, const KeaSubnet* subnet,
                         const ClientFacts& client);

} // namespace civic
