// What the subcommands that speak to a running Kea share.
#pragma once

#include "cli/options/live_options.h"
#include "kea/control/devices.h"

#include <functional>
#include <vector>

namespace civic::cli {

std::vector<ControlClient> findServers(const ServerOptions& options);

/// Calls `visit` with the arguments of each answer of civic-clients. On a terminal, shows progress
/// once that has taken a second.
void forEachPage(const ControlClient& server, Json arguments,
                 const std::function<void(Json&)>& visit);

} // namespace civic::cli
