#include "cli/probe/packets.h"

#include "base/text.h"
#include "cli/options/options.h"
#include "wire/options.h"

namespace civic::cli {
namespace {

using namespace std::string_literals;

namespace v4 {
constexpr size_t XID = 4;
constexpr size_t GIADDR = 24;
constexpr size_t CHADDR = 28;
constexpr size_t SNAME = 44;
constexpr size_t BOOT_FILE = 108;
constexpr size_t OPTIONS = 240;
constexpr uint8_t OVERLOAD = 52;
constexpr uint8_t MESSAGE_TYPE = 53;
constexpr uint8_t REQUEST_LIST = 55;
constexpr uint8_t MAX_SIZE = 57;
constexpr uint8_t CLIENT_ID = 61;
constexpr uint8_t AGENT = 82;
constexpr uint8_t CIVIC = 99;
constexpr uint8_t GEOCONF = 123;
constexpr uint8_t GEOLOC = 144;
constexpr uint8_t AGENT_CIRCUIT_ID = 1;
constexpr uint8_t AGENT_REMOTE_ID = 2;
constexpr uint8_t AGENT_LINK = 5;
constexpr uint8_t AGENT_SOURCE_PORT = 19;
} // namespace v4

namespace v6 {
constexpr char SOLICIT = 1;
constexpr char INFORMATION_REQUEST = 11;
constexpr char RELAY_FORWARD = 12;
constexpr char RELAY_REPLY = 13;
constexpr size_t RELAY_HEADER = 34;
constexpr uint16_t CLIENT_ID = 1;
constexpr uint16_t IA_NA = 3;
constexpr uint16_t REQUEST_LIST = 6;
constexpr uint16_t ELAPSED_TIME = 8;
constexpr uint16_t RELAY_MESSAGE = 9;
constexpr uint16_t INTERFACE_ID = 18;
constexpr uint16_t CIVIC = 36;
constexpr uint16_t REMOTE_ID = 37;
constexpr uint16_t GEOLOC = 63;
constexpr uint16_t CLIENT_LINK_ADDRESS = 79;
constexpr uint16_t RELAY_SOURCE_PORT = 135;
} // namespace v6

std::string number16(size_t value) {
    return {static_cast<char>(value >> 8U), static_cast<char>(value)};
}

std::string option4(uint8_t code, std::string_view value) {
    if (value.size() > UINT8_MAX) {
        throw UsageError("the ids do not fit in option 82 together; shorten one");
    }
    return std::string{static_cast<char>(code), static_cast<char>(value.size())}.append(value);
}

std::string option6(uint16_t code, std::string_view value) {
    return (number16(code) + number16(value.size())).append(value);
}

/// The client's hardware address, or else a made-up, locally administered one. There are only a few
/// of those: under Kea's offer-lifetime each holds an IP address for a while, so random ones would
/// drain the pool.
std::string hwAddressOf(const ProbeMessage& probe) {
    return probe.client.hw_address.empty() ? "\2civi"s + static_cast<char>(probe.stand_in)
                                           : probe.client.hw_address;
}

} // namespace

std::string probePacket4(const ProbeMessage& probe) {
    const ClientFacts& client = probe.client;
    const std::string hw_address = hwAddressOf(probe).substr(0, 16);
    std::string packet{1, 1, static_cast<char>(hw_address.size()),
                       1}; // A request on Ethernet, one hop.
    packet.resize(v4::OPTIONS - 4);
    packet.replace(v4::XID, 4, probe.transaction);
    packet.replace(v4::GIADDR, 4, client.ids.relay);
    packet.replace(v4::CHADDR, hw_address.size(), hw_address);
    packet += "\x63\x82\x53\x63" +
              option4(v4::MESSAGE_TYPE, probe.kind == ProbeMessage::Kind::Inform ? "\x08" : "\1") +
              option4(v4::REQUEST_LIST, "\1\3\x63\x7b\x90") +
              option4(v4::MAX_SIZE, number16(probe.max_size));
    if (!client.duid.empty()) {
        packet += option4(v4::CLIENT_ID, "\xff\0\0\0\1"s + client.duid); // RFC 4361
    }
    std::string agent;
    agent +=
        client.ids.circuit_id.empty() ? "" : option4(v4::AGENT_CIRCUIT_ID, client.ids.circuit_id);
    agent += client.ids.remote_id.empty() ? "" : option4(v4::AGENT_REMOTE_ID, client.ids.remote_id);
    agent += probe.link ? option4(v4::AGENT_LINK, probe.link->octets()) : "";
    // RFC 8357 makes this sub-option empty, but from 2.6 Kea drops the query unless it has two
    // octets.
    agent += probe.reply_to_source_port ? option4(v4::AGENT_SOURCE_PORT, number16(0)) : "";
    return packet + (agent.empty() ? "" : option4(v4::AGENT, agent)) + "\xff";
}

std::optional<ProbeAnswer> readAnswer4(const ProbeMessage& probe, std::string_view packet) {
    if (packet.size() < v4::OPTIONS || packet[0] != 2 ||
        packet.substr(v4::XID, 4) != probe.transaction) {
        return std::nullopt;
    }
    const std::string overload = joinedOption4(packet.substr(v4::OPTIONS), v4::OVERLOAD);
    const unsigned fields = overload.empty() ? 0 : octetAt(overload, 0);
    const auto option = [&](uint8_t code) {
        return joinedOption4(packet.substr(v4::OPTIONS), code) +
               ((fields & 1U) != 0 ? joinedOption4(packet.substr(v4::BOOT_FILE, 128), code) : "") +
               ((fields & 2U) != 0 ? joinedOption4(packet.substr(v4::SNAME, 64), code) : "");
    };
    const std::string payload = option(v4::CIVIC);
    return ProbeAnswer{payload.empty() ? std::nullopt : std::optional(payload), option(v4::GEOLOC),
                       option(v4::GEOCONF)};
}

std::string probePacket6(const ProbeMessage& probe) {
    const ClientFacts& client = probe.client;
    const bool solicit = probe.kind == ProbeMessage::Kind::Discover;
    const std::string duid = client.duid.empty() ? "\0\3\0\1"s + hwAddressOf(probe) : client.duid;
    const std::string message =
        (solicit ? v6::SOLICIT : v6::INFORMATION_REQUEST) + probe.transaction.substr(1) +
        option6(v6::CLIENT_ID, duid) + option6(v6::ELAPSED_TIME, number16(0)) +
        (solicit ? option6(v6::IA_NA, "\0\0\0\1\0\0\0\0\0\0\0\0"s) : "") +
        option6(v6::REQUEST_LIST, number16(v6::CIVIC) + number16(v6::GEOLOC));
    std::string packet = std::string{v6::RELAY_FORWARD, 0} +
                         (probe.link ? std::string(probe.link->octets()) : client.ids.relay);
    // The peer address. No device has ::, so the hook does not conclude from an Information-request
    // that the device with this DUID has moved.
    packet += IpAddress::parse(solicit ? "fe80::1" : "::").value().octets();
    packet += client.ids.circuit_id.empty() ? "" : option6(v6::INTERFACE_ID, client.ids.circuit_id);
    packet += client.ids.remote_id.empty()
                  ? ""
                  : option6(v6::REMOTE_ID, "\0\0\0\0"s + client.ids.remote_id);
    // Only a real hardware address is sent. A made-up one would hide the one in the DUID, and Kea
    // would then miss the device's reservation and delete its lease as another's.
    packet += client.hw_address.empty()
                  ? ""
                  : option6(v6::CLIENT_LINK_ADDRESS, number16(1) + client.hw_address);
    packet += probe.reply_to_source_port ? option6(v6::RELAY_SOURCE_PORT, number16(0)) : "";
    return packet + option6(v6::RELAY_MESSAGE, message);
}

std::optional<ProbeAnswer> readAnswer6(const ProbeMessage& probe, std::string_view packet) {
    if (packet.size() < v6::RELAY_HEADER || packet[0] != v6::RELAY_REPLY) {
        return std::nullopt;
    }
    const std::string_view message =
        findOption6(packet.substr(v6::RELAY_HEADER), v6::RELAY_MESSAGE).value_or("");
    if (message.size() < 4 || message.substr(1, 3) != probe.transaction.substr(1)) {
        return std::nullopt;
    }
    const std::optional<std::string_view> payload = findOption6(message.substr(4), v6::CIVIC);
    return ProbeAnswer{payload ? std::optional<std::string>(*payload) : std::nullopt,
                       std::string(findOption6(message.substr(4), v6::GEOLOC).value_or("")),
                       {}};
}

} // namespace civic::cli
