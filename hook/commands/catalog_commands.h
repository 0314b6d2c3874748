// The commands about the loaded catalog: civic-reload, civic-status and civic-lookup. Each function
// takes the command's arguments and returns its answer.
#pragma once

#include "hook/state/hook.h"

namespace civic {

kea::ConstElementPtr reloadCommand(Hook& hook, const kea::ConstElementPtr& arguments);
kea::ConstElementPtr statusCommand(Hook& hook, const kea::ConstElementPtr& arguments);
kea::ConstElementPtr lookupCommand(Hook& hook, const kea::ConstElementPtr& arguments);

} // namespace civic
