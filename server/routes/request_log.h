// The log of whole requests, with which a user can show us what a phone sends.
#pragma once

#include "server/routes/exchange.h"

namespace civic::server {

/// The request much as it came, but without any header, parameter or element whose name suggests a
/// secret, and without the password of its own login.
std::string withoutSecrets(const Request& request);

} // namespace civic::server
