// GET /v1/location
#include "base/named_rows.h"
#include "base/text.h"
#include "server/formats/location_formats.h"
#include "server/routes/lookup.h"
#include "server/routes/routes.h"

#include <set>

namespace civic::server {
namespace {

/// A parameter that we passed over, such as `IP`, would turn a question about a caller into one
/// about the PBX itself. So each must be known, and be there once.
std::string faultInParameters(const Request& request, const Naming& naming) {
    static const std::vector<std::string_view> known{"ip",     "mac",     "duid",
                                                     "format", "element", "call"};
    std::set<std::string_view> seen;
    for (const auto& [name, value] : request.parameters) {
        if (std::find(known.begin(), known.end(), name) == known.end()) {
            return "there is no parameter " + quote(name) + "; " + advice(name, known);
        }
        if (!seen.insert(name).second) {
            return quote(name) + " is given twice; give it once";
        }
    }
    if (naming.identifiers.size() > 1) {
        return "give only one of ip, mac and duid";
    }
    const std::string format = request.parameter("format").value_or("json");
    const std::vector<std::string> formats = namesOfRows(locationFormats());
    if (std::find(formats.begin(), formats.end(), format) == formats.end()) {
        return "there is no format " + quote(format) + "; " +
               advice(format, {formats.begin(), formats.end()});
    }
    const std::optional<std::string> element = request.parameter("element");
    if (element.has_value() != (format == "value")) {
        return "format=value and element= go together, as in format=value&element=ADDCODE";
    }
    if (element && !isElementName(*element)) {
        return "there is no element " + quote(*element) + "; give a name such as ROOM or ADDCODE";
    }
    return naming.fault;
}

Naming namingIn(const Request& request) {
    Naming naming;
    for (const auto& [name, value] : request.parameters) {
        const std::optional<Identifier::Kind> kind = Identifier::kindNamed(name);
        if (kind && kind != Identifier::Kind::Uri) {
            naming.add(*kind, value);
        }
    }
    return naming;
}

HttpStatus statusOf(Lookup::Result result) {
    switch (result) {
    case Lookup::Result::NoKea:
        return UNAVAILABLE;
    case Lookup::Result::Busy:
        return TOO_MANY_REQUESTS;
    default:
        return NOT_FOUND;
    }
}

void answer(const Exchange& exchange, Lookup lookup) {
    if (lookup.subject.verdict == Subject::Verdict::Unusable) {
        exchange.refuse(BAD_REQUEST, lookup.reason);
        return;
    }
    if (lookup.result == Lookup::Result::Refused) {
        exchange.refuseAccess(lookup.reason);
        return;
    }
    const LocationFormat& format =
        rowNamed(locationFormats(), exchange.request.parameter("format").value_or("json"));
    Response response{statusOf(lookup.result)};
    if (lookup.device && lookup.location) {
        const std::string element = exchange.request.parameter("element").value_or("");
        response.body =
            format.write({*lookup.device, *lookup.location, exchange.user != nullptr, element});
        response.status = response.body.empty() ? NOT_FOUND : OK;
        if (response.body.empty()) {
            lookup.reason = "the location has no " + (element.empty() ? "ELIN" : element);
        }
    } else if (exchange.errors_in_json) {
        response.body = jsonError(lookup.reason, lookup.device ? &*lookup.device : nullptr);
    }
    response.media_type = response.body.empty() ? "" : format.media_type;
    logLookup(exchange, lookup, format.name, std::to_string(response.status),
              startsWith(response.media_type, "text/") ? response.body : "");
    exchange.respond(std::move(response));
}

} // namespace

void serveLocation(const ExchangePtr& exchange) {
    Naming naming = namingIn(exchange->request);
    naming.fault = faultInParameters(exchange->request, naming);
    lookUp(exchange, naming, [exchange](Lookup lookup) { answer(*exchange, std::move(lookup)); });
}

} // namespace civic::server
