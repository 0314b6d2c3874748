// The commands about devices that hold leases: civic-locate and civic-clients. Each function takes
// the command's arguments and returns its answer.
#pragma once

#include "hook/state/hook.h"

namespace civic {

kea::ConstElementPtr locateCommand(Hook& hook, const kea::ConstElementPtr& arguments);
kea::ConstElementPtr clientsCommand(Hook& hook, const kea::ConstElementPtr& arguments);

} // namespace civic
