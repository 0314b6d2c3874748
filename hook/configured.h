// What Kea's configuration says of an option for one client. Kea applies never-send only to the
// options that it adds itself, and adds only those that are asked for, so we look where it looks.
#pragma once

#include "kea.h"

namespace civic {

/// Whether this Kea has never-send at all.
constexpr bool HAS_NEVER_SEND = KEA_BUILT_FOR >= 20400;

/// An entry of option-data.
struct OptionEntry {
    uint16_t code;
    bool never_send;
};

/// Whether one level of the configuration has such an entry.
bool holds(const kea::ConstCfgOptionPtr& options, OptionEntry entry, bool v4);

/// Whether the client's reservation, pool, subnet, shared network or classes, or the server, have
/// such an entry. `subnet` is the client's, and may be null.
bool isConfigured(OptionEntry entry, const kea::Pkt4Ptr& query, const kea::Pkt4& reply,
                  const kea::AnySubnet& subnet);
bool isConfigured(OptionEntry entry, const kea::Pkt6Ptr& query, const kea::Pkt6& reply,
                  const kea::AnySubnet& subnet);

} // namespace civic
