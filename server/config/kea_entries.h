// Reads the list "kea" of the configuration.
#pragma once

#include "server/config/section.h"

namespace civic::server {

/// Without that key, it adds the servers of this machine that load the hook.
void addKeas(const Section& top, Settings& settings);

} // namespace civic::server
