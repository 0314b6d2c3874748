#include "server/routes/login.h"

#include "server/access/credentials.h"
#include "server/runtime/log.h"

namespace civic::server {
namespace {

/// Why the user may not log in, or nothing. The comparison is made whoever is named.
std::string faultIn(const User* user, const std::string& password, const IpAddress& source) {
    static const Password nobodys("");
    const bool right = (user != nullptr ? user->password : nobodys).is(password);
    if (user == nullptr) {
        return "there is no user of that name";
    }
    if (!user->networks.empty() && !isIn(user->networks, source)) {
        return "this address is not in the user's networks";
    }
    return right ? "" : "the password is wrong";
}

/// A name that no user has is not logged, since it may be a password in the wrong field.
void logFailure(const Exchange& exchange, const User* user, const std::string& reason) {
    log(Message::LoginFailed, (user != nullptr ? field("user", user->name) : "") +
                                  field("from", exchange.request.source.text()) +
                                  field("reason", reason));
}

void admit(Exchange& exchange, const User& user) {
    exchange.service.metrics.count(Metrics::Counter::Logins, "right");
    exchange.user = &user;
    if (user.role == Role::Locate) {
        exchange.service.sources.notePbx(exchange.request.source);
    }
}

/// Whether a right password is taken at once, whatever wrong ones have come from its address. That
/// lets a guesser on the PBX's own machine go faster, but a call must never wait for one.
bool isExpected(const Exchange& exchange, const User& user) {
    const IpAddress& source = exchange.request.source;
    const auto is_just_source = [&](const Prefix& network) {
        return network.length == source.bits() && network.holds(source);
    };
    return user.name == exchange.request.known_user ||
           (user.role == Role::Locate &&
            (exchange.service.sources.hasPbxLoggedIn(source) ||
             std::any_of(user.networks.begin(), user.networks.end(), is_just_source)));
}

} // namespace

void logIn(const ExchangePtr& exchange, void (*then)(const ExchangePtr&)) {
    const Request& request = exchange->request;
    const std::optional<Credentials> given =
        credentialsIn(request.header("Authorization").value_or(""));
    if (!given || !exchange->mayLogIn()) {
        then(exchange);
        return;
    }
    const User* const user = exchange->setup->settings.userNamed(given->name);
    const std::string fault = faultIn(user, given->password, request.source);
    if (user != nullptr && isExpected(*exchange, *user) && fault.empty()) {
        admit(*exchange, *user);
        then(exchange);
        return;
    }
    // From here on, a right password waits for its turn just as a wrong one does.
    Service& service = exchange->service;
    const TimePoint now = Clock::now();
    const std::optional<TimePoint> turn = service.sources.bookGuess(request.source, user, now);
    if (!turn) {
        const std::string reason = "too many wrong passwords have come from this address";
        service.metrics.count(Metrics::Counter::Logins, "throttled");
        logFailure(*exchange, user, reason);
        exchange->fail(TOO_MANY_REQUESTS, reason);
        return;
    }
    const auto take_turn = [exchange, user, fault, then, &service] {
        if (user == nullptr || !fault.empty()) {
            service.metrics.count(Metrics::Counter::Logins, "wrong");
            logFailure(*exchange, user, fault);
            exchange->fail(UNAUTHORIZED, "the name or the password is wrong");
            return;
        }
        service.sources.forgiveGuess(exchange->request.source, *user);
        admit(*exchange, *user);
        then(exchange);
    };
    if (*turn == now) {
        take_turn();
    } else {
        exchange->loop.at(*turn, take_turn);
    }
}

} // namespace civic::server
