// A running Kea, reached through its Unix control socket.
//
//     const Answer answer = server.ask("civic-status");
#pragma once

#include "base/json.h"
#include "kea/control/control_error.h"

#include <cstdint>
#include <string>

namespace civic {

/// Strings hold the octets that Kea meant, which need not be UTF-8.
struct ControlAnswer {
    enum Result : uint8_t { SUCCESS = 0, FAILURE = 1, UNSUPPORTED = 2, EMPTY = 3 };

    int result = FAILURE;
    std::string text;
    Json arguments = Json::object();
};

struct ControlClient {
    /// Throws ServerError if no answer comes, or if Kea lacks the command.
    ControlAnswer ask(const std::string& command, const Json& arguments = nullptr) const;
    /// The answer's arguments. Any result but success throws too.
    Json require(const std::string& command, const Json& arguments = nullptr) const;
    [[noreturn]] void fail(const std::string& cause) const;

    std::string socket;
    double timeout = 0; ///< Seconds for each answer.
};

} // namespace civic
