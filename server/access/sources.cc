#include "server/access/sources.h"

#include <netinet/in.h>

namespace civic::server {
namespace {

constexpr Duration QUESTION_COST = 200ms;
constexpr Duration QUESTION_BURST = 29 * QUESTION_COST;

constexpr Duration GUESS_COST = 100ms;
constexpr Duration GUESS_BURST = 5 * GUESS_COST;
/// An IPv6 host can take any address of its /64, so that has a limit too. One address cannot reach
/// it.
constexpr Duration NETWORK_GUESS_COST = GUESS_COST / 5;
constexpr Duration NETWORK_GUESS_BURST = 50 * NETWORK_GUESS_COST;
constexpr Duration LONGEST_WAIT = 1500ms;
/// Each holds a connection, so together they must leave most of a lane free.
constexpr size_t MOST_WAITING = 32;

} // namespace

bool Sources::isPbx(const Settings& settings, const IpAddress& source) {
    const bool is_this_machine =
        source.isV4() ? source == IpAddress::fromV4(INADDR_LOOPBACK) : isLoopback(source);
    for (const User& user : settings.users) {
        if (user.role == Role::Locate &&
            (user.networks.empty() ? is_this_machine : isIn(user.networks, source))) {
            return true;
        }
    }
    return hasPbxLoggedIn(source);
}

bool Sources::hasPbxLoggedIn(const IpAddress& source) {
    const std::lock_guard<std::mutex> lock(mutex_);
    return pbxs_.find(source) != nullptr;
}

void Sources::notePbx(const IpAddress& source) {
    const std::lock_guard<std::mutex> lock(mutex_);
    pbxs_.use(source, true);
}

bool Sources::mayAsk(const IpAddress& source, TimePoint now) {
    const std::lock_guard<std::mutex> lock(mutex_);
    return questions_.use(source, Allowance(QUESTION_BURST)).take(now, QUESTION_COST);
}

Allowance* Sources::allowanceOfNetwork(const IpAddress& source, const User* user) {
    // Guesses from outside the user's networks can never be right, and must not count against it.
    if (source.isV4() || user == nullptr ||
        !(user->networks.empty() || isIn(user->networks, source))) {
        return nullptr;
    }
    return &network_guesses_.use({source.first(64), user->name}, Allowance(NETWORK_GUESS_BURST));
}

std::optional<TimePoint> Sources::bookGuess(const IpAddress& source, const User* user,
                                            TimePoint now) {
    const std::lock_guard<std::mutex> lock(mutex_);
    Allowance& allowance =
        guesses_.use({source, user != nullptr ? user->name : ""}, Allowance(GUESS_BURST));
    const TimePoint turn = std::max(allowance.nextTurn(), now);
    if (turn > now) {
        const auto has_passed = [&](TimePoint each) { return each <= now; };
        turns_ahead_.erase(std::remove_if(turns_ahead_.begin(), turns_ahead_.end(), has_passed),
                           turns_ahead_.end());
        if (turn - now > LONGEST_WAIT || turns_ahead_.size() == MOST_WAITING) {
            return std::nullopt;
        }
    }
    if (Allowance* const network = allowanceOfNetwork(source, user);
        network != nullptr && !network->take(now, NETWORK_GUESS_COST)) {
        return std::nullopt;
    }
    if (turn > now) {
        turns_ahead_.push_back(turn);
    }
    allowance.spend(now, GUESS_COST);
    return turn;
}

void Sources::forgiveGuess(const IpAddress& source, const User& user) {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (Allowance* const allowance = guesses_.find({source, user.name})) {
        allowance->refund(GUESS_COST);
    }
    if (Allowance* const network = allowanceOfNetwork(source, &user)) {
        network->refund(NETWORK_GUESS_COST);
    }
}

} // namespace civic::server
