#include "server/routes/router.h"

#include "base/text.h"
#include "server/routes/login.h"
#include "server/routes/request_log.h"
#include "server/routes/routes.h"
#include "server/runtime/log.h"

namespace civic::server {
namespace {

struct Route {
    std::string_view path;
    std::string_view methods; ///< As the header Allow lists them.
    void (*serve)(const ExchangePtr&);
    bool has_users;
};

constexpr std::array<Route, 4> ROUTES{{
    {"/v1/location", "GET, HEAD", serveLocation, true},
    {"/held", "POST", serveHeld, true},
    {"/health", "GET, HEAD", serveHealth, false},
    {"/metrics", "GET, HEAD", serveMetrics, true},
}};

} // namespace

void route(const ExchangePtr& exchange) {
    const Request& request = exchange->request;
    if (exchange->setup->settings.log_requests) {
        log(Message::Request,
            field("from", request.source.text()) + field("request", withoutSecrets(request)));
    }
    const auto* const found = std::find_if(
        ROUTES.begin(), ROUTES.end(), [&](const Route& each) { return each.path == request.path; });
    if (found == ROUTES.end()) {
        exchange->refuse(NOT_FOUND, "there is no such route; use /v1/location or /held");
        return;
    }
    const std::vector<std::string_view> methods = split(found->methods, ", ");
    if (std::find(methods.begin(), methods.end(), request.method) == methods.end()) {
        exchange->logRefusal(std::to_string(METHOD_NOT_ALLOWED),
                             "this route takes only " + std::string(found->methods));
        exchange->respond({METHOD_NOT_ALLOWED, {}, {}, {{"Allow", std::string(found->methods)}}});
        return;
    }
    const auto is_other_format = [](const auto& each) {
        return equalNoCase(each.first, "format") && each.second != "json";
    };
    exchange->errors_in_json =
        found->serve == serveLocation &&
        std::none_of(request.parameters.begin(), request.parameters.end(), is_other_format);
    if (found->has_users) {
        logIn(exchange, found->serve);
    } else {
        found->serve(exchange);
    }
}

} // namespace civic::server
