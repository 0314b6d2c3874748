// One request and its response, with nothing of the HTTP library in them.
#pragma once

#include "server/routes/service.h"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace civic::server {

using Pairs = std::vector<std::pair<std::string, std::string>>;

enum HttpStatus : uint16_t {
    OK = 200,
    BAD_REQUEST = 400,
    UNAUTHORIZED = 401,
    FORBIDDEN = 403,
    NOT_FOUND = 404,
    METHOD_NOT_ALLOWED = 405,
    NOT_ACCEPTABLE = 406,
    CONTENT_TOO_LARGE = 413,
    TOO_MANY_REQUESTS = 429,
    INTERNAL_ERROR = 500,
    UNAVAILABLE = 503,
};

struct Request {
    IpAddress source; ///< The TCP peer. No header changes it.
    Endpoint listener;
    bool encrypted = false;
    std::string known_user = {}; ///< Who logged in with this connection's last request.

    std::string method = {};
    std::string path = {};
    Pairs parameters = {};
    Pairs headers = {};
    std::string body = {};

    /// The first of that name, or nothing. A header's name may be in any letter case.
    std::optional<std::string> parameter(std::string_view name) const;
    std::optional<std::string> header(std::string_view name) const;
};

struct Response {
    HttpStatus status = OK;
    std::string media_type = {};
    std::string body = {};
    Pairs headers = {};
    std::string user = {}; ///< Who logged in, if anyone did.
};

struct Exchange {
    Request request;
    Service& service;
    EventLoop& loop; ///< All that is done for the exchange is done on this.
    std::function<void(Response)> send;

    std::shared_ptr<const Setup> setup = service.setup.get();
    const User* user = nullptr;
    bool errors_in_json =
        false; ///< Otherwise an error has no body: a PBX may use it as a caller id.

    /// Whether this connection may carry a password.
    bool takesPasswords() const;
    /// Whether it would be of any use to ask for one.
    bool mayLogIn() const {
        return user == nullptr && takesPasswords() && !setup->settings.users.empty();
    }

    void respond(Response response) const;
    void fail(HttpStatus status, const std::string& reason) const;
    /// Like fail(), for a request that was at fault. The reason is logged too.
    void refuse(HttpStatus status, const std::string& reason) const;
    /// With a challenge if logging in could help, and otherwise as forbidden.
    void refuseAccess(const std::string& reason) const;
    void logRefusal(std::string_view answer, const std::string& reason) const;
};

using ExchangePtr = std::shared_ptr<Exchange>;

} // namespace civic::server
