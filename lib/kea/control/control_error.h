// A failure to get a usable answer from Kea.
#pragma once

#include "base/text.h"

#include <stdexcept>
#include <string>
#include <string_view>

namespace civic {

/// Its message names the socket, the cause and the fix.
class ControlError : public std::runtime_error {
public:
    ControlError(std::string_view socket, const std::string& cause_and_fix)
        : std::runtime_error(printable(socket) + ": " + cause_and_fix) {}
};

constexpr const char* ANSWER_IS_NOT_KEAS =
    "the answer is not Kea's; give the control socket of kea-dhcp4 or kea-dhcp6";

} // namespace civic
