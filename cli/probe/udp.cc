#include "cli/probe/udp.h"

#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace civic::cli {
namespace {

struct SocketAddress {
    explicit SocketAddress(const Endpoint& endpoint) : is_v4(endpoint.address.isV4()) {
        v4.sin_family = AF_INET;
        v6.sin6_family = AF_INET6;
        v4.sin_port = v6.sin6_port = htons(endpoint.port);
        endpoint.address.octets().copy(octets(), endpoint.address.octets().size());
    }

    char* octets() {
        return is_v4 ? reinterpret_cast<char*>(&v4.sin_addr)
                     : reinterpret_cast<char*>(&v6.sin6_addr);
    }
    sockaddr* get() {
        return is_v4 ? reinterpret_cast<sockaddr*>(&v4) : reinterpret_cast<sockaddr*>(&v6);
    }
    socklen_t size() const { return is_v4 ? sizeof v4 : sizeof v6; }

    bool is_v4;
    sockaddr_in v4{};
    sockaddr_in6 v6{};
};

void require(bool success, const char* action, const std::string& object) {
    if (!success) {
        const int error = errno;
        throw std::system_error(error, std::generic_category(),
                                std::string("cannot ") + action + " " + object);
    }
}

} // namespace

UdpSocket::UdpSocket(bool v4)
    : descriptor_(socket(v4 ? AF_INET : AF_INET6, SOCK_DGRAM | SOCK_CLOEXEC, 0)) {
    require(descriptor_ >= 0, "open", "a socket");
}

UdpSocket::~UdpSocket() {
    close(descriptor_);
}

IpAddress UdpSocket::sourceFor(const Endpoint& server) {
    const std::string name = server.text();
    const UdpSocket scout(server.address.isV4());
    SocketAddress address(server);
    socklen_t size = address.size();
    require(connect(scout.descriptor_, address.get(), size) == 0 &&
                getsockname(scout.descriptor_, address.get(), &size) == 0,
            "reach", name);
    return IpAddress({address.octets(), server.address.octets().size()});
}

void UdpSocket::bind(const Endpoint& local) const {
    const std::string name = local.text();
    SocketAddress address(local);
    require(::bind(descriptor_, address.get(), address.size()) == 0, "listen on", name);
}

void UdpSocket::send(const Endpoint& to, std::string_view packet) const {
    const std::string name = to.text();
    SocketAddress address(to);
    require(sendto(descriptor_, packet.data(), packet.size(), 0, address.get(), address.size()) >=
                0,
            "send to", name);
}

std::optional<std::string>
UdpSocket::receive(std::chrono::steady_clock::time_point deadline) const {
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
    pollfd readable{descriptor_, POLLIN, 0};
    if (left.count() <= 0 || poll(&readable, 1, static_cast<int>(left.count())) <= 0) {
        return std::nullopt;
    }
    std::string packet(UINT16_MAX, '\0');
    const ssize_t size = recv(descriptor_, packet.data(), packet.size(), 0);
    require(size >= 0, "receive", "the reply");
    packet.resize(static_cast<size_t>(size));
    return packet;
}

} // namespace civic::cli
