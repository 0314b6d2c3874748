// Carries one command to Kea, and its answer back, over a Unix control socket.
//
// Each command has a connection of its own. Nothing marks the end of an answer, and not every Kea
// closes the connection after it, so AnswerBuffer counts its brackets.
#pragma once

#include <string>
#include <string_view>

namespace civic {

/// The text of the answer, within the bounds of AnswerBuffer. `timeout` is the
/// seconds for connecting, sending and receiving together. Throws ControlError.
std::string askUnixSocket(const std::string& path, double timeout, std::string_view request);

} // namespace civic
