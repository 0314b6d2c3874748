// POST /held
#include "base/text.h"
#include "server/formats/held_response.h"
#include "server/routes/lookup.h"
#include "server/routes/routes.h"

#include <utility>

namespace civic::server {
namespace {

Response withBody(std::string body) {
    return {OK, "application/held+xml;charset=utf-8", std::move(body)};
}

void refuse(const Exchange& exchange, const HeldError& error) {
    exchange.logRefusal(error.code, error.message);
    exchange.respond(withBody(heldErrorText(error)));
}

/// Phones' headers are not known, so only one that plainly wants something else is refused.
bool acceptsHeld(const Request& request) {
    const std::string accept = toLower(request.header("Accept").value_or(""));
    return accept.empty() || accept.find("xml") != std::string::npos ||
           accept.find('*') != std::string::npos;
}

/// Never notLocatable, which tells a phone not to ask again.
const char* codeOf(Lookup::Result result) {
    switch (result) {
    case Lookup::Result::NoLocation:
        return "locationUnknown";
    case Lookup::Result::Located:
        return "cannotProvideLiType";
    default:
        return "generalLisError";
    }
}

void answer(const Exchange& exchange, const HeldRequest& request, Lookup lookup) {
    const Subject& subject = lookup.subject;
    if (lookup.result == Lookup::Result::Refused) {
        // Kamailio names its caller by a URI, and sends its password only after a challenge.
        const bool may_be_proxy = subject.named && subject.named->kind == Identifier::Kind::Uri;
        if (may_be_proxy && exchange.mayLogIn()) {
            exchange.refuseAccess(lookup.reason);
        } else {
            refuse(exchange, {"badIdentifier", lookup.reason});
        }
        return;
    }
    if (lookup.result == Lookup::Result::Busy) {
        logLookup(exchange, lookup, "held", std::to_string(TOO_MANY_REQUESTS), "");
        exchange.fail(TOO_MANY_REQUESTS, lookup.reason);
        return;
    }
    if (lookup.location) {
        if (const std::vector<LocationType> types = typesFor(request, *lookup.location);
            !types.empty()) {
            logLookup(exchange, lookup, "held", std::to_string(OK), "");
            exchange.respond(withBody(heldResponseText(
                presence(*lookup.location, types, Stamp::fresh()), subject.named)));
            return;
        }
        lookup.reason = has(*lookup.location, LocationType::Geodetic)
                            ? "only civic and geodetic can be given"
                            : "only civic can be given";
        lookup.location.reset();
    }
    logLookup(exchange, lookup, "held", codeOf(lookup.result), "");
    exchange.respond(withBody(heldErrorText({codeOf(lookup.result), lookup.reason})));
}

} // namespace

void serveHeld(const ExchangePtr& exchange) {
    // A stranger's body is not even read.
    const Subject own = subjectOf({}, requesterOf(*exchange));
    if (own.verdict == Subject::Verdict::Stranger) {
        exchange->refuseAccess(own.reason);
        return;
    }
    if (!acceptsHeld(exchange->request)) {
        exchange->refuse(NOT_ACCEPTABLE, "the header Accept does not allow application/held+xml");
        return;
    }
    HeldRequest request = readHeldRequest(std::exchange(exchange->request.body, {}));
    if (request.error) {
        refuse(*exchange, *request.error);
        return;
    }
    // A PBX that names its caller in the URL must not be told where it is itself.
    for (const auto& [name, value] : exchange->request.parameters) {
        if (const std::optional<Identifier::Kind> kind = Identifier::kindNamed(toLower(name))) {
            request.naming.add(*kind, value);
        } else if (name != "call") {
            request.naming.has_stray_name = true;
        }
    }
    lookUp(exchange, request.naming,
           [exchange, request](Lookup lookup) { answer(*exchange, request, std::move(lookup)); });
}

} // namespace civic::server
