// The server's configuration, with the files that it names already read. docs/server.md has the
// keys.
#pragma once

#include "kea/config/config_origin.h"
#include "kea/control/client.h"
#include "server/config/certificate.h"
#include "server/config/password.h"
#include "server/runtime/endpoint.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace civic::server {

struct Listener {
    Endpoint endpoint;
    std::shared_ptr<const Certificate> certificate; ///< Null for plain HTTP.
    bool plain_passwords = false;
    ConfigOrigin origin;
};

/// Each may do all that the one before it may.
enum class Role : uint8_t { Locate, View };

struct User {
    std::string name;
    Password password;
    Role role = Role::Locate;
    std::vector<Prefix> networks; ///< Where it may log in from. Empty for anywhere.
};

struct Settings {
    std::vector<Listener> listeners;
    std::vector<ControlClient> keas;
    std::vector<Prefix> self_networks;
    std::vector<User> users;
    bool log_requests = false;

    /// Both are null if there is none.
    const Listener* listenerAt(const Endpoint& endpoint) const;
    const User* userNamed(std::string_view name) const;
};

struct Problem {
    ConfigOrigin origin;
    bool is_error = true;
    std::string message; ///< The cause and the fix.

    /// "file:line: error: message".
    std::string text() const;
};

/// Adds all that is wrong to `problems`, and gives nothing if one of them is an error.
std::optional<Settings> readSettings(const std::string& path, std::vector<Problem>& problems);

} // namespace civic::server
