// Finds the client classes that depend on what a relay adds to a packet.
//
// A client renews by unicast, past the relay. So a class with the test "relay4[1].hex == 'p1'" has
// the client when it gets its lease and not when it renews, and a rule for that class would give it
// an address that later changes. The same holds for a class that tests such a class with member(),
// and for one that a reservation by circuit-id assigns.
#pragma once

#include "kea/config/configuration.h"
#include "kea/config/json_dialect.h"

namespace civic {

/// Whether Kea or one of its hooks may assign the class although nothing defines it.
bool isBuiltInClass(std::string_view name);

/// `server` is the file's Dhcp4 or Dhcp6.
RelayClasses classesNeedingRelay(const KeaJson& file, const nlohmann::json& server,
                                 unsigned family);

/// Null if the class needs no relay.
const RelayNeed* findRelayNeed(const RelayClasses& classes, std::string_view name);

} // namespace civic
