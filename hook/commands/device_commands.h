// civic-locate and civic-clients. Each takes the command's arguments and gives its answer.
#pragma once

#include "hook/state/hook.h"

namespace civic {

kea::ConstElementPtr locateCommand(Hook& hook, const kea::ConstElementPtr& arguments);
kea::ConstElementPtr clientsCommand(Hook& hook, const kea::ConstElementPtr& arguments);

} // namespace civic
