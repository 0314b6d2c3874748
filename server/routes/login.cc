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

/// Returns whether the exchange has a user now. If not, it has been answered.
bool check(Exchange& exchange, const User* user, const std::string& password) {
    const std::string fault = faultIn(user, password, exchange.request.source);
    exchange.service.metrics.count(Metrics::Counter::Logins, fault.empty() ? "right" : "wrong");
    if (user == nullptr || !fault.empty()) {
        logFailure(exchange, user, fault);
        exchange.fail(UNAUTHORIZED, "the name or the password is wrong");
        return false;
    }
    exchange.user = user;
    return true;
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
    // This connection's last password was right, so it is not among any guesses from its address.
    if (user != nullptr && user->name == request.known_user) {
        if (check(*exchange, user, given->password)) {
            then(exchange);
        }
        return;
    }
    Sources& sources = exchange->service.sources;
    const TimePoint now = Clock::now();
    const std::optional<TimePoint> turn = sources.bookGuess(request.source, user, now);
    if (!turn) {
        const std::string reason = "too many wrong passwords have come from this address";
        exchange->service.metrics.count(Metrics::Counter::Logins, "throttled");
        logFailure(*exchange, user, reason);
        exchange->fail(TOO_MANY_REQUESTS, reason);
        return;
    }
    const auto take_turn = [exchange, user, password = given->password, then, &sources] {
        if (!check(*exchange, user, password)) {
            return;
        }
        sources.forgiveGuess(exchange->request.source, *exchange->user);
        if (exchange->user->role == Role::Locate) {
            sources.notePbx(exchange->request.source);
        }
        then(exchange);
    };
    if (*turn == now) {
        take_turn();
    } else {
        exchange->loop.at(*turn, take_turn);
    }
}

} // namespace civic::server
