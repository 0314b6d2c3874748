// Finds the control sockets to speak to.
#pragma once

#include <string>
#include <vector>

namespace civic {

/// Returns `sockets` and then the sockets that `kea_configs` name, each once. If both lists are
/// empty, returns the sockets of the installed configurations that load the hook. Throws
/// std::runtime_error if there is no socket at all, or if one of the servers has none.
std::vector<std::string> findSockets(const std::vector<std::string>& sockets,
                                     const std::vector<std::string>& kea_configs);

} // namespace civic
