// The packets of `kea-civic query`: a client's message, as a relay forwards it.
#pragma once

#include "match/match.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace civic::cli {

struct ProbeMessage {
    enum class Kind : uint8_t {
        Inform, ///< DHCPINFORM or Information-request. It names no address, so no lease is touched.
        Discover, ///< DHCPDISCOVER or Solicit, for which Kea chooses an address.
    };

    Kind kind = Kind::Inform;
    ClientFacts client;   ///< Its ids must include a relay.
    uint8_t stand_in = 0; ///< Chooses the made-up hardware address of a client that has none.
    std::optional<IpAddress> link;
    std::string transaction; ///< Four octets.
    uint16_t max_size = 0;
    bool reply_to_source_port = false; ///< RFC 8357, which spares us a privileged port.
};

struct ProbeAnswer {
    std::optional<std::string> payload; ///< Empty if the reply has no civic address.
    std::string geoloc;                 ///< Option 144 or 63, if it came.
    std::string geoconf;                ///< Option 123, likewise.
};

std::string probePacket4(const ProbeMessage& probe);
std::string probePacket6(const ProbeMessage& probe);

/// Nothing if `packet` is not the answer to this probe.
std::optional<ProbeAnswer> readAnswer4(const ProbeMessage& probe, std::string_view packet);
std::optional<ProbeAnswer> readAnswer6(const ProbeMessage& probe, std::string_view packet);

} // namespace civic::cli
