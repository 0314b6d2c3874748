// civic-reload, civic-status and civic-lookup. Each takes the command's arguments and gives its
// answer.
#pragma once

#include "catalog/match.h"
#include "hook.h"

namespace civic {

kea::ConstElementPtr reloadCommand(Hook& hook, const kea::ConstElementPtr& arguments);
kea::ConstElementPtr statusCommand(Hook& hook, const kea::ConstElementPtr& arguments);
kea::ConstElementPtr lookupCommand(Hook& hook, const kea::ConstElementPtr& arguments);

/// Adds what a match that found an address says of its location.
void addLocation(const Catalog& catalog, const Match& found, kea::Json& answer);

} // namespace civic
