// A failure to get a usable answer from Kea.
#pragma once

#include "base/text.h"

#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>

namespace civic {

/// Its message names the socket, the cause and the fix.
class ControlError : public std::runtime_error {
public:
    /// `command_advice` is a fix that suits only someone who runs kea-civic, as it names a flag or
    /// sudo. Any other fix belongs in `cause`.
    ControlError(std::string_view socket, const std::string& cause,
                 const std::string& command_advice = "")
        : std::runtime_error(printable(socket) + ": " + cause +
                             (command_advice.empty() ? "" : "; " + command_advice)),
          cause_size_(printable(socket).size() + 2 + cause.size()) {}

    static ControlError afterTimeout(std::string_view socket, double timeout) {
        std::ostringstream cause;
        cause << "timed out with no answer in " << timeout << " s";
        ControlError error(socket, cause.str(), "if Kea is only busy, raise --timeout");
        error.timed_out_ = true;
        return error;
    }

    /// The message without the advice for someone who runs kea-civic.
    std::string cause() const { return std::string(what()).substr(0, cause_size_); }
    bool timedOut() const { return timed_out_; }

private:
    size_t cause_size_;
    bool timed_out_ = false;
};

constexpr const char* ANSWER_IS_NOT_KEAS =
    "the answer is not Kea's; give the control socket of kea-dhcp4 or kea-dhcp6";
constexpr const char* ANSWER_IS_CUT_SHORT =
    "Kea closed the connection before its answer ended; see its log, and try again";

} // namespace civic
