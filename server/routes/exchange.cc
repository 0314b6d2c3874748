#include "server/routes/exchange.h"

#include "base/text.h"
#include "server/formats/location_formats.h"
#include "server/runtime/log.h"

namespace civic::server {

std::optional<std::string> Request::parameter(std::string_view name) const {
    for (const auto& [key, value] : parameters) {
        if (key == name) {
            return value;
        }
    }
    return std::nullopt;
}

std::optional<std::string> Request::header(std::string_view name) const {
    for (const auto& [key, value] : headers) {
        if (equalNoCase(key, name)) {
            return value;
        }
    }
    return std::nullopt;
}

bool Exchange::takesPasswords() const {
    const Listener* const listener = setup->settings.listenerAt(request.listener);
    return request.encrypted || isLoopback(request.source) ||
           (listener != nullptr && listener->plain_passwords);
}

void Exchange::respond(Response response) const {
    if (response.status == UNAUTHORIZED) {
        response.headers.emplace_back("WWW-Authenticate",
                                      R"(Basic realm="kea-civic", charset="UTF-8")");
    } else if (response.status == TOO_MANY_REQUESTS) {
        response.headers.emplace_back("Retry-After", "1");
    }
    // A reload has removed this connection's listener, or has given it TLS.
    const Listener* const listener = setup->settings.listenerAt(request.listener);
    if (listener == nullptr || (listener->certificate != nullptr) != request.encrypted) {
        response.headers.emplace_back("Connection", "close");
    }
    response.user = user != nullptr ? user->name : "";
    send(std::move(response));
}

void Exchange::fail(HttpStatus status, const std::string& reason) const {
    respond(errors_in_json ? Response{status, "application/json", jsonError(reason)}
                           : Response{status});
}

void Exchange::refuse(HttpStatus status, const std::string& reason) const {
    logRefusal(std::to_string(status), reason);
    fail(status, reason);
}

void Exchange::refuseAccess(const std::string& reason) const {
    if (mayLogIn() && service.sources.hasPbxLoggedIn(request.source)) {
        fail(UNAUTHORIZED, reason); // No news: Kamailio logs in only after a challenge.
    } else if (mayLogIn()) {
        refuse(UNAUTHORIZED, reason);
    } else if (!takesPasswords() && request.header("Authorization")) {
        refuse(FORBIDDEN, "a password is taken only over TLS or loopback; use a listener with a "
                          "cert-file, and change the password, which was sent in clear");
    } else {
        refuse(FORBIDDEN, reason);
    }
}

void Exchange::logRefusal(std::string_view answer, const std::string& reason) const {
    constexpr size_t LONGEST_PATH = 80;
    log(user != nullptr ? Message::UserRefused : Message::Refused,
        (user != nullptr ? field("user", user->name) : "") + field("from", request.source.text()) +
            field("path", request.path.substr(0, LONGEST_PATH)) + field("answer", answer) +
            field("reason", reason));
}

} // namespace civic::server
