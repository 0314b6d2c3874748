// From our JSON values to Kea's, for the answer to a command.
#pragma once

#include "hook/kea/kea.h"

#include <nlohmann/json_fwd.hpp>

namespace civic {

/// Kea will write each number in the result with all its digits. The elements for such numbers use
/// this module's code, so the result must not go into a lease or anything else that
/// outlasts the command.
kea::ElementPtr toKea(const nlohmann::ordered_json& value);

} // namespace civic
