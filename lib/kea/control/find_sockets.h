// Finds the control sockets to speak to.
#pragma once

#include <string>
#include <vector>

namespace civic {

/// `sockets`, then those in `kea_configs`, each once. With neither, those of the installed
/// configurations that load the hook. Throws rather than give none, or leave a server out.
std::vector<std::string> findSockets(const std::vector<std::string>& sockets,
                                     const std::vector<std::string>& kea_configs);

} // namespace civic
