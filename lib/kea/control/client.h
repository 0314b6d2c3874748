// Gives commands to a running Kea, through its Unix control socket or over HTTP, and reads the
// answers.
//
//     const ControlClient kea{"/run/kea/kea4-ctrl-socket", 10};
//     const Json status = kea.require("civic-status");
#pragma once

#include "base/json.h"
#include "kea/control/control_error.h"
#include "kea/control/http_socket.h"
#include "kea/control/password_file.h"
#include "kea/control/url.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace civic {

/// Its strings hold the octets that Kea meant, which need not be UTF-8.
struct ControlAnswer {
    enum Result : uint8_t { SUCCESS = 0, FAILURE = 1, UNSUPPORTED = 2, EMPTY = 3 };

    int result = FAILURE;
    std::string text;
    Json arguments = Json::object();
};

/// Several threads may use one at the same time.
struct ControlClient {
    /// Throws ControlError if no answer comes from the DHCP server, or if Kea lacks the command.
    ControlAnswer ask(const std::string& command, const Json& arguments = nullptr) const;
    /// Like ask(), but returns only the answer's arguments, and throws for any result but success.
    Json require(const std::string& command, const Json& arguments = nullptr) const;
    /// Throws a ControlError that starts with name().
    [[noreturn]] void fail(const std::string& cause, const std::string& command_advice = "") const;

    /// The socket, and the service if there is one, as in "http://192.0.2.1:8000/ (dhcp4)".
    std::string name() const;
    /// Whether a password would cross a network without TLS.
    bool exposesPassword() const;

    std::string socket; ///< A path, or an http or https URL.
    double timeout = 0; ///< Seconds for each answer.
    HttpAccess http = {};
    /// If there is one, ask() throws it, and does not wait for this server a second time.
    std::optional<ControlError> known_failure = {};
};

/// The DHCP servers that `kea` reaches. For a Control Agent with no `service` named, that is a
/// client for each DHCP server that it has a socket for, dhcp4 first. For any other it is `kea`
/// itself. It asks Kea only about a URL with no `service`, and throws ControlError if that fails.
std::vector<ControlClient> serversBehind(const ControlClient& kea);

} // namespace civic
