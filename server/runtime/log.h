// The log, on standard error. docs/server.md explains each message.
//
//     log(Message::Lookup, field("user", name) + field("call", label));
//
// No thread ever waits for whoever reads the log. Lines that cannot be written yet are kept, up to
// a bound. A message that a stranger can provoke is limited in rate, so that it cannot fill a disk
// or push the lookups out of the journal.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace civic::server {

enum class Message : uint8_t {
    Started,
    Stopped,
    Reloaded,
    ReloadFailed,
    ConfigError,
    ConfigWarning,
    Lookup,
    Refused,
    UserRefused,
    LoginFailed,
    KeaFailed,
    KeaBack,
    ConnectionDropped,
    TlsFailed,
    Request,
    LogLost,
    InternalError,
};

/// `text` must be safe to print: see field() and printable().
void log(Message message, std::string_view text);

/// ` name="value"`. Whatever the value holds, it cannot end the quotes or the line.
std::string field(std::string_view name, std::string_view value);

/// Writes what was kept, as far as that needs no waiting.
void flushLog();

/// For use inside a catch block.
void logException() noexcept;

} // namespace civic::server
