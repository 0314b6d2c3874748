// kea-civic query: asks a live server for a client's address, posing as a relay.
//
// A DHCPINFORM touches no lease, but Kea chooses no IP address for it, so rules for pools and
// reserved addresses cannot match. A DHCPDISCOVER gets the full answer, but in a real device's name
// it may change that device's lease. So for --hw-address 00:00:5e:00:53:01, we first send two
// DHCPINFORMs: one as the device, and one as a stranger on the same link. If the device gets an
// address and the stranger does not get the same, a rule for the device decided, and that is the
// answer. Otherwise we warn, and send the DHCPDISCOVER. DHCPv6 is asked in the same way, with
// Information-request and Solicit.
#include "base/hex.h"
#include "base/text.h"
#include "cli/commands/input.h"
#include "cli/output/address.h"
#include "cli/probe/packets.h"
#include "cli/probe/udp.h"
#include "match/lookup.h"

#include <unistd.h>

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

ClientFacts askedClient(const QueryOptions& options) {
    ClientFacts client = readFacts(options.facts);
    // The server reports what is wrong with its own files; we need only their switches.
    Diagnostics diagnostics = makeDiagnostics(options.input);
    const auto catalog = loadCatalog(options.input, diagnostics);
    if (diagnostics.errorCount() > 0) {
        report(diagnostics);
    }
    if (const std::string fault = applyNames(*catalog, client); !fault.empty()) {
        throw UsageError("--" + fault);
    }
    return client;
}

ProbeMessage makeProbe(const QueryOptions& options, const Endpoint& server) {
    ProbeMessage probe;
    probe.client = askedClient(options);
    probe.max_size = options.max_size;
    probe.reply_to_source_port = options.client_port == 0;
    if (!options.link.empty()) {
        probe.link = addressArgument("--link", options.link);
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

/// Nothing if the server is silent.
std::optional<ProbeAnswer> ask(const QueryOptions& options, const Endpoint& server,
                               ProbeMessage probe, ProbeMessage::Kind kind) {
    // Two servers that balance their load divide clients by a hash of their ids. The tries
    // alternate between two made-up clients, one for each server.
    constexpr std::array<uint8_t, 4> STAND_INS{0, 2, 0, 2};
    const bool v4 = server.address.isV4();
    probe.kind = kind;
    probe.transaction = randomOctets(4);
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
        std::chrono::duration<double>(options.timeout / STAND_INS.size()));
    for (const uint8_t stand_in : STAND_INS) {
        probe.stand_in = stand_in;
        socket.send(server, v4 ? probePacket4(probe) : probePacket6(probe));
        const auto deadline = std::chrono::steady_clock::now() + wait;
        while (const std::optional<std::string> reply = socket.receive(deadline)) {
            if (std::optional<ProbeAnswer> answer =
                    v4 ? readAnswer4(probe, *reply) : readAnswer6(probe, *reply)) {
                return answer;
            }
        }
    }
    return std::nullopt;
}

ProbeAnswer requireAnswer(const QueryOptions& options, const Endpoint& server,
                          const ProbeMessage& probe, ProbeMessage::Kind kind) {
    if (std::optional<ProbeAnswer> answer = ask(options, server, probe, kind)) {
        return std::move(*answer);
    }
    const bool own_machine =
        server.address.isV4() && UdpSocket::sourceFor(server) == server.address;
    throw std::runtime_error(
        "no answer from " + server.text() +
        "; check that Kea listens there and has a subnet for the relay " +
        IpAddress(probe.client.ids.relay).text() + ", or name a subnet with --link" +
        (own_machine
             ? ". With raw sockets, its default, Kea cannot hear its own machine: ask from another"
             : ""));
}

bool namesDevice(const ClientFacts& client) {
    return !client.hw_address.empty() || !client.duid.empty();
}

/// On a terminal, also lets the operator back out.
void warnOfHarm(const Endpoint& server, const ClientFacts& client) {
    const char* risk = "under offer-lifetime Kea then holds an address that is reserved for the "
                       "port, or with flex-id cuts its lease to that time";
    if (!server.address.isV4()) {
        risk = "Kea deletes its lease if the ids given do not entitle it to that address";
    } else if (namesDevice(client)) {
        risk =
            "under offer-lifetime Kea may rewrite its lease, and cuts a reserved one to that time";
    }
    std::cerr << "kea-civic: warning: no rule for these ids decides, so the answer goes by the "
                 "device's IP address, which Kea tells only to a "
              << (server.address.isV4() ? "DHCPDISCOVER" : "Solicit") << " in its name; " << risk
              << ". To be safe, ask with --link alone, or use kea-civic lookup --ip\n";
    if (namesDevice(client) && isatty(STDIN_FILENO) != 0 && isatty(STDERR_FILENO) != 0) {
        std::cerr << "Send it? [y/N] ";
        if (std::string reply;
            !std::getline(std::cin, reply) || !isOneOf(trim(reply), {"y", "yes"})) {
            throw std::runtime_error("it was not sent, and no lease was touched");
        }
    }
}

/// Sends a DHCPDISCOVER or Solicit in a real device's name only if nothing else gives its answer.
ProbeAnswer askGently(const QueryOptions& options, const Endpoint& server,
                      const ProbeMessage& probe) {
    const RelayIds& ids = probe.client.ids;
    // A DHCPv6 server keeps nothing of an Advertise, so a made-up device at any port is harmless.
    const bool names_port =
        server.address.isV4() && !(ids.circuit_id.empty() && ids.remote_id.empty());
    if (namesDevice(probe.client) || names_port) {
        // With no IP address to go by, the server gives two clients on one link the same answer,
        // unless a rule for the ids of one decides. Such a rule outranks those for IP addresses, so
        // a DHCPDISCOVER would get the same.
        ProbeAnswer own = requireAnswer(options, server, probe, ProbeMessage::Kind::Inform);
        ProbeMessage stranger = probe;
        stranger.client = {};
        stranger.client.ids.relay = ids.relay;
        const std::optional<ProbeAnswer> common =
            own.payload ? ask(options, server, stranger, ProbeMessage::Kind::Inform) : std::nullopt;
        if (common && common->payload != own.payload) {
            return own;
        }
        warnOfHarm(server, probe.client);
    }
    return requireAnswer(options, server, probe, ProbeMessage::Kind::Discover);
}

std::optional<Lci> coordinatesIn(const ProbeAnswer& answer) {
    if (answer.geoloc.empty() && answer.geoconf.empty()) {
        return std::nullopt;
    }
    const UnpackedLci unpacked = answer.geoloc.empty()
                                     ? unpackLci(answer.geoconf, LciForm::Resolution)
                                     : unpackLci(answer.geoloc, LciForm::Uncertainty);
    if (!unpacked.lci) {
        std::cerr << "kea-civic: warning: the reply's coordinates cannot be read: "
                  << unpacked.fault << '\n';
    }
    return unpacked.lci;
}

} // namespace

int runQuery(const QueryOptions& options) {
    Endpoint server{addressArgument("SERVER", options.server), options.port};
    if (server.port == 0) {
        server.port = server.address.isV4() ? 67 : 547;
    }
    const ProbeAnswer answer = askGently(options, server, makeProbe(options, server));
    const std::optional<Lci> coordinates = coordinatesIn(answer);
    if (!answer.payload) {
        if (coordinates && options.format == "text") {
            showCoordinates(*coordinates);
        }
        throw std::runtime_error(
            server.text() +
            " answered with no civic address; ask kea-civic lookup which rule should match");
    }
    const Decoded decoded = decode(*answer.payload);
    const bool sound = reportNotes(decoded, "the server's reply");
    if (options.format == "hex") {
        std::cout << toHex(*answer.payload) << '\n';
    } else if (sound) {
        showAddress(decoded.address.value(), options.format, "received", coordinates);
    }
    return sound ? FINE : BAD_DATA;
}

} // namespace civic::cli
