// kea-civic query
#include "base/hex.h"
#include "base/text.h"
#include "common/input.h"
#include "common/show.h"
#include "dhcp/probe.h"
#include "dhcp/udp.h"

#include <iostream>
#include <random>
#include <system_error>

namespace civic::cli {
namespace {

std::string randomOctets(size_t count) {
    std::random_device source;
    std::string octets;
    while (octets.size() < count) {
        octets += static_cast<char>(source());
    }
    return octets;
}

IpAddress addressArgument(const std::string& name, const std::string& text) {
    const std::optional<IpAddress> address = IpAddress::parse(text);
    if (!address) {
        throw UsageError(name + " " + quote(text) +
                         " is not an IP address; write it like 192.0.2.1 or 2001:db8::1");
    }
    return *address;
}

Probe makeProbe(const QueryOptions& options, const Endpoint& server) {
    Probe probe{readFacts(options.facts), std::nullopt, randomOctets(4), options.max_size,
                options.client_port == 0};
    if (!options.link.empty()) {
        probe.link = addressArgument("--link", options.link);
    }
    if (probe.client.hw_address.empty()) {
        probe.client.hw_address = "\2" + randomOctets(5); // Locally administered.
    }
    if (probe.client.ids.relay.empty()) {
        probe.client.ids.relay = UdpSocket::sourceFor(server).octets();
    }
    if (probe.client.ids.relay.size() != server.address.octets().size() ||
        (probe.link && probe.link->isV4() != server.address.isV4())) {
        throw UsageError("--relay and --link must be of the server's IP version; change one");
    }
    return probe;
}

ProbeAnswer ask(const QueryOptions& options, const Endpoint& server, const Probe& probe) {
    constexpr int TRIES = 3;
    const bool v4 = server.address.isV4();
    const std::string packet = v4 ? probePacket4(probe) : probePacket6(probe);
    const UdpSocket socket(v4);
    try {
        // A DHCPv4 server answers to giaddr, a DHCPv6 one to where the packet came from.
        socket.bind({v4 ? IpAddress(probe.client.ids.relay) : UdpSocket::sourceFor(server),
                     options.client_port});
    } catch (const std::system_error& error) {
        throw std::runtime_error(
            std::string(error.what()) +
            (error.code() == std::errc::address_not_available
                 ? "; --relay must be an address of this machine, so name the subnet with --link"
                 : "; choose another --client-port, or leave it out"));
    }
    const auto wait = std::chrono::duration_cast<std::chrono::microseconds>(
        std::chrono::duration<double>(options.timeout / TRIES));
    for (int attempt = 0; attempt < TRIES; ++attempt) {
        socket.send(server, packet);
        const auto deadline = std::chrono::steady_clock::now() + wait;
        while (const std::optional<std::string> reply = socket.receive(deadline)) {
            if (std::optional<ProbeAnswer> answer =
                    v4 ? readAnswer4(probe, *reply) : readAnswer6(probe, *reply)) {
                return std::move(*answer);
            }
        }
    }
    const bool own_machine = v4 && UdpSocket::sourceFor(server) == server.address;
    throw std::runtime_error(
        "no answer from " + server.text() +
        "; check that Kea listens there and has a subnet for the relay " +
        IpAddress(probe.client.ids.relay).text() + ", or name a subnet with --link" +
        (own_machine
             ? ". With raw sockets, its default, Kea cannot hear its own machine: ask from another"
             : ""));
}

} // namespace

int runQuery(const QueryOptions& options) {
    Endpoint server{addressArgument("SERVER", options.server), options.port};
    if (server.port == 0) {
        server.port = server.address.isV4() ? 67 : 547;
    }
    const ProbeAnswer answer = ask(options, server, makeProbe(options, server));
    if (!answer.payload) {
        throw std::runtime_error(
            server.text() +
            " answered with no civic address; ask kea-civic lookup which rule should match");
    }
    const Decoded decoded = decode(*answer.payload);
    const bool sound = reportNotes(decoded, "the server's reply");
    if (options.format == "hex") {
        std::cout << toHex(*answer.payload) << '\n';
    } else if (sound) {
        showAddress(decoded.address.value(), options.format, "received");
    }
    return sound ? FINE : BAD_DATA;
}

} // namespace civic::cli
