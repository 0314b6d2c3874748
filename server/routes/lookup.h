// What GET /v1/location and HELD have in common: from a named device to what may be said of it.
#pragma once

#include "server/access/subject.h"
#include "server/formats/call_location.h"
#include "server/routes/exchange.h"

namespace civic::server {

struct Lookup {
    enum class Result : uint8_t { Located, NoLocation, NoKea, Busy, Refused };

    Result result = Result::Refused;
    std::string reason = {}; ///< Unless it is located. It may be shown to whoever asked.
    Subject subject = {};
    std::optional<LocatedDevice> device = {};
    std::optional<CallLocation> location = {};
    std::vector<std::string> unheard = {};
};

Requester requesterOf(const Exchange& exchange);

/// Calls `done` on the exchange's loop, perhaps before it returns.
void lookUp(const ExchangePtr& exchange, const Naming& naming, std::function<void(Lookup)> done);

/// Logs what a user is about to be told; what a phone learns of itself is not logged. `answer` is
/// the HTTP status or HELD's code, and `told` is what the body says of the place.
void logLookup(const Exchange& exchange, const Lookup& lookup, std::string_view format,
               std::string_view answer, std::string_view told);

} // namespace civic::server
