// Reads from Kea's own configuration how to reach its HTTP interface.
#pragma once

#include "kea/config/json_dialect.h"
#include "kea/control/client.h"

namespace civic {

/// `listener` is a DHCP server's control socket of the type http or https, or a whole
/// "Control-agent". The client's timeout is 0, and it has no service. Throws std::runtime_error if
/// the configuration gives no way in.
ControlClient httpClientFor(const KeaJson& config, const nlohmann::json& listener);

} // namespace civic
