// Takes a whole request to its route.
#pragma once

#include "server/routes/exchange.h"

namespace civic::server {

/// The exchange is answered once: before this returns, or later on its loop.
void route(const ExchangePtr& exchange);

} // namespace civic::server
