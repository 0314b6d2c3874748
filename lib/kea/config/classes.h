// Kea's client classes: above all, those that depend on what a relay adds, which a renewal lacks.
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
