// An IP address and a TCP port, and their forms in text and in the system's calls.
#pragma once

#include "base/ip.h"

#include <sys/socket.h>

#include <vector>

namespace civic::server {

struct Endpoint {
    IpAddress address;
    uint16_t port = 0;

    /// As in 192.0.2.1:8099 or [2001:db8::1]:8099.
    std::string text() const;

    /// Fills `storage`, and returns the size that it used.
    socklen_t toSystem(sockaddr_storage& storage) const;

    friend bool operator==(const Endpoint& a, const Endpoint& b) {
        return a.address == b.address && a.port == b.port;
    }
};

/// The address of a peer. Here and below, ::ffff:192.0.2.10 is 192.0.2.10.
IpAddress peerAddress(const sockaddr_storage& storage);

/// Reads 192.0.2.10 or 2001:db8::10, and also 192.0.2.10:5060, [2001:db8::10] and
/// [2001:db8::10]:5060, as a PBX may write its caller.
std::optional<IpAddress> addressWithoutPort(std::string_view text);

bool isLoopback(const IpAddress& address);
bool isWildcard(const IpAddress& address);
bool isIn(const std::vector<Prefix>& networks, const IpAddress& address);

} // namespace civic::server
