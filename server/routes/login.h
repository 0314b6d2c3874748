// Checks a request's password, if it has one.
#pragma once

#include "server/routes/exchange.h"

namespace civic::server {

/// Sets the exchange's user and calls `then`, or else refuses the request. One with no password, or
/// with a password where none is taken, goes on with no user.
void logIn(const ExchangePtr& exchange, void (*then)(const ExchangePtr&));

} // namespace civic::server
