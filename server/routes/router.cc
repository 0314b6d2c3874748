#include "server/routes/router.h"

#include "base/text.h"
#include "server/access/credentials.h"
#include "server/routes/login.h"
#include "server/routes/routes.h"
#include "server/runtime/log.h"

#include <utility>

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

/// The value of a header or parameter, unless its name suggests a secret.
std::string_view shown(std::string_view name, std::string_view value) {
    for (const char* const word : {"auth", "cookie", "key", "pass", "pwd", "secret", "token"}) {
        if (toLower(name).find(word) != std::string::npos) {
            return "(hidden)";
        }
    }
    return value;
}

void logRawRequest(const Exchange& exchange) {
    const Request& request = exchange.request;
    std::string raw = request.method + " " + (startsWith(request.path, "/") ? request.path : "");
    const char* separator = "?";
    for (const auto& [name, value] : request.parameters) {
        raw.append(std::exchange(separator, "&")).append(name + "=").append(shown(name, value));
    }
    for (const auto& [name, value] : request.headers) {
        raw.append("\n" + name + ": ").append(shown(name, value));
    }
    raw += "\n\n" + request.body;
    // A phone's own password may be in its body too, in an element of its administrator's choosing.
    if (const auto given = credentialsIn(request.header("Authorization").value_or(""));
        given && !given->password.empty()) {
        for (size_t at = 0; (at = raw.find(given->password, at)) != std::string::npos;) {
            std::fill_n(&raw[at], given->password.size(), '*');
            at += given->password.size();
        }
    }
    log(Message::Request, field("from", request.source.text()) + field("request", raw));
}

} // namespace

void route(const ExchangePtr& exchange) {
    const Request& request = exchange->request;
    if (exchange->setup->settings.log_requests) {
        logRawRequest(*exchange);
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
