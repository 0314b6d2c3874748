// Makes the hook read its files again, without holding up Kea's other commands meanwhile.
#pragma once

#include "kea/control/client.h"

#include <optional>

namespace civic {

/// Starts a reload, and asks civic-status until it has ended. Returns that last answer, whose
/// `last-reload` tells the outcome, or nothing if the hook is too old to reload in the background.
/// Throws if the reload takes longer than the timeout.
std::optional<ControlAnswer> reloadInBackground(const ControlClient& kea);

} // namespace civic
