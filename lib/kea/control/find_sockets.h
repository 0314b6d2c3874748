// Finds the control sockets to speak to.
#pragma once

#include "kea/control/client.h"

#include <string>
#include <vector>

namespace civic {

/// Returns `sockets` and then the sockets that `kea_configs` name, each once, with a timeout of 0.
/// If both lists are empty, returns the sockets of the installed configurations that load the hook.
/// A DHCP server gives its Unix socket, or else its HTTP socket. A Control Agent gives its URL,
/// once for each DHCP server behind it. Only files are read. Throws std::runtime_error if there is
/// no socket at all, or if one of the servers has none.
std::vector<ControlClient> findSockets(const std::vector<std::string>& sockets,
                                       const std::vector<std::string>& kea_configs);

} // namespace civic
