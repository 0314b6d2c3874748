// What the server remembers about the addresses that ask. Any thread may use it.
//
// Guessing is slowed by delaying the answer to any password, and not merely a refusal, or a guesser
// would take any slow answer for a no. The delay falls on one source and one user name, so a
// stranger's guesses do not touch the PBX.
#pragma once

#include "server/config/settings.h"
#include "server/runtime/allowance.h"
#include "server/runtime/recent.h"

#include <mutex>

namespace civic::server {

class Sources {
public:
    /// Whether a PBX is expected there: it has logged in from there, or that is in its user's
    /// `networks`. For a user with none, that is this machine.
    bool isPbx(const Settings& settings, const IpAddress& source);
    bool hasPbxLoggedIn(const IpAddress& source);
    void notePbx(const IpAddress& source);

    /// Whether a device that has not logged in may put one more question to Kea.
    bool mayAsk(const IpAddress& source, TimePoint now);

    /// Books a turn for checking a password, and returns its time. That is `now` unless there have
    /// been wrong ones lately. Nothing if it would be too long to wait. `user` is null for a name
    /// that no user has.
    std::optional<TimePoint> bookGuess(const IpAddress& source, const User* user, TimePoint now);
    /// Gives the turn back, since the password was right.
    void forgiveGuess(const IpAddress& source, const User& user);

private:
    using Guesser = std::pair<IpAddress, std::string>;

    /// Null where there is no limit beside the address's own.
    Allowance* allowanceOfNetwork(const IpAddress& source, const User* user);

    std::mutex mutex_;
    Recent<IpAddress, bool> pbxs_{256};
    Recent<IpAddress, Allowance> questions_{4096};
    Recent<Guesser, Allowance> guesses_{4096};
    Recent<Guesser, Allowance> network_guesses_{256};
    std::vector<TimePoint> turns_ahead_;
};

} // namespace civic::server
