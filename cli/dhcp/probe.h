// The packets of `kea-civic query`: a relayed DHCPDISCOVER or Solicit, which take no lease.
#pragma once

#include "catalog/match.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace civic::cli {

struct Probe {
    ClientFacts client; ///< With a hardware address and a relay.
    std::optional<IpAddress> link;
    std::string transaction; ///< Four octets.
    uint16_t max_size = 0;
    bool reply_to_source_port = false; ///< RFC 8357, which spares us a privileged port.
};

struct ProbeAnswer {
    std::optional<std::string> payload; ///< Empty if the reply has no civic address.
};

std::string probePacket4(const Probe& probe);
std::string probePacket6(const Probe& probe);

/// Nothing if `packet` is not the answer to this probe.
std::optional<ProbeAnswer> readAnswer4(const Probe& probe, std::string_view packet);
std::optional<ProbeAnswer> readAnswer6(const Probe& probe, std::string_view packet);

} // namespace civic::cli
