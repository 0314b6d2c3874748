// Kea applies never-send only to the options that it adds itself, so we look where it looks.
#pragma once

#include "kea.h"

namespace civic {

/// Whether this Kea has never-send at all.
constexpr bool HAS_NEVER_SEND = KEA_BUILT_FOR >= 20400;

/// Whether the client's reservation, pool, subnet, shared network or classes, or the server, forbid
/// option 99 or 36. `subnet` is the client's, and may be null.
bool isNeverSent(const kea::Pkt4Ptr& query, const kea::Pkt4& reply, const kea::AnySubnet& subnet);
bool isNeverSent(const kea::Pkt6Ptr& query, const kea::Pkt6& reply, const kea::AnySubnet& subnet);

} // namespace civic
