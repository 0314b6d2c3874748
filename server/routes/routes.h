// The routes. The router calls one when the method is right and any password has been checked.
#pragma once

#include "server/routes/exchange.h"

namespace civic::server {

void serveLocation(const ExchangePtr& exchange);
void serveHeld(const ExchangePtr& exchange);
void serveHealth(const ExchangePtr& exchange);
void serveMetrics(const ExchangePtr& exchange);

} // namespace civic::server
