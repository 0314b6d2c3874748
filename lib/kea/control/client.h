// Gives commands to a running Kea, through its Unix control socket, and reads the answers.
//
//     const ControlClient kea{"/run/kea/kea4-ctrl-socket", 10};
//     const Json status = kea.require("civic-status");
#pragma once

#include "base/json.h"
#include "kea/control/control_error.h"

#include <cstdint>
#include <string>

namespace civic {

/// Its strings hold the octets that Kea meant, which need not be UTF-8.
struct ControlAnswer {
    enum Result : uint8_t { SUCCESS = 0, FAILURE = 1, UNSUPPORTED = 2, EMPTY = 3 };

    int result = FAILURE;
    std::string text;
    Json arguments = Json::object();
};

struct ControlClient {
    /// Throws ControlError if no answer comes, or if Kea lacks the command.
    ControlAnswer ask(const std::string& command, const Json& arguments = nullptr) const;
    /// Like ask(), but returns only the answer's arguments, and throws for any result but success.
    Json require(const std::string& command, const Json& arguments = nullptr) const;
    /// Throws a ControlError that names this socket.
    [[noreturn]] void fail(const std::string& cause) const;

    std::string socket;
    double timeout = 0; ///< Seconds for each answer.
};

} // namespace civic
