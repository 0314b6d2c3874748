// A UDP socket for either IP family. Failures throw std::system_error.
#pragma once

#include "base/ip.h"

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace civic::cli {

struct Endpoint {
    IpAddress address;
    uint16_t port = 0;

    std::string text() const { return address.text() + " port " + std::to_string(port); }
};

class UdpSocket {
public:
    explicit UdpSocket(bool v4);
    UdpSocket(const UdpSocket&) = delete;
    UdpSocket& operator=(const UdpSocket&) = delete;
    ~UdpSocket();

    /// The address from which this machine would reach `server`. Sends nothing.
    static IpAddress sourceFor(const Endpoint& server);

    void bind(const Endpoint& local) const;
    void send(const Endpoint& to, std::string_view packet) const;
    std::optional<std::string> receive(std::chrono::steady_clock::time_point deadline) const;

private:
    int descriptor_;
};

} // namespace civic::cli
