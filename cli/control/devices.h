// Live devices as the hook gives them, a page at a time.
#pragma once

#include "answers/located_device.h"
#include "cli/control/server.h"
#include "cli/options/live_options.h"

#include <functional>

namespace civic::cli {

std::vector<Server> findServers(const ServerOptions& options);

/// Calls `visit` with the arguments of each answer of civic-clients. On a terminal, shows progress
/// once that has taken a second.
void forEachPage(const Server& server, Json arguments, const std::function<void(Json&)>& visit);

/// One of the hook's clients. Throws ServerError if it is not one.
LocatedDevice readDevice(const Server& server, const Json& client);

} // namespace civic::cli
