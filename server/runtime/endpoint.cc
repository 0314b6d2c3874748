#include "server/runtime/endpoint.h"

#include "base/text.h"

#include <netinet/in.h>

#include <cstring>

namespace civic::server {
namespace {

using namespace std::string_view_literals;

IpAddress unmapped(const IpAddress& address) {
    constexpr std::string_view MAPPED = "\0\0\0\0\0\0\0\0\0\0\xff\xff"sv;
    return startsWith(address.octets(), MAPPED) ? IpAddress(address.octets().substr(MAPPED.size()))
                                                : address;
}

template <typename Octets> IpAddress addressFrom(const Octets& octets) {
    return IpAddress({reinterpret_cast<const char*>(&octets), sizeof octets});
}

} // namespace

std::string Endpoint::text() const {
    return (address.isV4() ? address.text() : "[" + address.text() + "]") + ":" +
           std::to_string(port);
}

socklen_t Endpoint::toSystem(sockaddr_storage& storage) const {
    storage = {};
    if (address.isV4()) {
        auto& v4 = reinterpret_cast<sockaddr_in&>(storage);
        v4.sin_family = AF_INET;
        v4.sin_port = htons(port);
        std::memcpy(&v4.sin_addr, address.octets().data(), sizeof v4.sin_addr);
        return sizeof v4;
    }
    auto& v6 = reinterpret_cast<sockaddr_in6&>(storage);
    v6.sin6_family = AF_INET6;
    v6.sin6_port = htons(port);
    std::memcpy(&v6.sin6_addr, address.octets().data(), sizeof v6.sin6_addr);
    return sizeof v6;
}

IpAddress peerAddress(const sockaddr_storage& storage) {
    return storage.ss_family == AF_INET
               ? addressFrom(reinterpret_cast<const sockaddr_in&>(storage).sin_addr)
               : unmapped(addressFrom(reinterpret_cast<const sockaddr_in6&>(storage).sin6_addr));
}

std::optional<IpAddress> addressWithoutPort(std::string_view text) {
    if (text.find('\0') != std::string_view::npos) {
        return std::nullopt;
    }
    const size_t colon = text.rfind(':');
    if (colon != std::string_view::npos &&
        (colon == text.find(':') || endsWith(text.substr(0, colon), "]"))) {
        const std::optional<uint32_t> port = parseNumber(text.substr(colon + 1));
        if (!port || *port > UINT16_MAX) {
            return std::nullopt;
        }
        text = text.substr(0, colon);
    }
    if (startsWith(text, "[") && endsWith(text, "]")) {
        text = text.substr(1, text.size() - 2);
    }
    const std::optional<IpAddress> address = IpAddress::parse(text);
    return address ? std::optional(unmapped(*address)) : std::nullopt;
}

bool isLoopback(const IpAddress& address) {
    return address.isV4() ? octetAt(address.octets(), 0) == 127
                          : address == addressFrom(in6addr_loopback);
}

bool isWildcard(const IpAddress& address) {
    return address == address.first(0);
}

bool isIn(const std::vector<Prefix>& networks, const IpAddress& address) {
    return std::any_of(networks.begin(), networks.end(),
                       [&](const Prefix& network) { return network.holds(address); });
}

} // namespace civic::server
