// Carries one command to Kea, and its answer back, over a Unix control socket.
//
// Each command has a connection of its own. Nothing marks the end of an answer, and not every Kea
// closes the connection after it, so we count brackets: {"text": "a } b"} ends at its second brace.
#pragma once

#include <string>
#include <string_view>

namespace civic {

/// The text of the answer, which has at most 64 MiB and is nested at most 64 deep. `timeout` is the
/// seconds for connecting, sending and receiving together. Throws ControlError.
std::string askUnixSocket(const std::string& path, double timeout, std::string_view request);

} // namespace civic
