#include "kea/control/client.h"

#include "base/text.h"
#include "kea/control/agent_numbers.h"
#include "kea/control/http_failure.h"
#include "kea/control/unix_socket.h"

namespace civic {
namespace {

/// Kea writes each octet above 0x7e as a \u00XX of its own, which the parser takes for a character.
/// This turns each such character back into one octet.
void restoreOctets(Json& value) { // NOLINT(misc-no-recursion): the depth is at most 64.
    if (value.is_structured()) {
        for (Json& member : value) {
            restoreOctets(member);
        }
    } else if (value.is_string()) {
        auto& text = value.get_ref<std::string&>();
        size_t size = 0;
        for (size_t offset = 0; offset < text.size(); ++size) {
            text[size] = octetAt(text, offset) < 0x80
                             ? text[offset++]
                             : static_cast<char>(nextCharacter(text, offset));
        }
        text.resize(size);
    }
}

/// Nothing if the text is not an answer of Kea's.
std::optional<ControlAnswer> parseAnswer(const std::string& text, bool over_http) {
    Json reply = Json::parse(text, nullptr, false);
    if (over_http && reply.is_discarded()) {
        reply = Json::parse(withValidExponents(text), nullptr, false);
    }
    // Over HTTP there is a list, with an answer for each service that was asked.
    if (over_http && reply.is_array() && reply.size() == 1) {
        reply = Json(std::move(reply[0]));
    }
    if (!reply.is_object() || !reply["result"].is_number_integer()) {
        return std::nullopt;
    }
    if (text.find("\\u00") != std::string::npos) {
        restoreOctets(reply);
    }
    ControlAnswer answer{reply["result"].get<int>(),
                         reply["text"].is_string() ? reply["text"].get<std::string>() : ""};
    if (reply["arguments"].is_object()) {
        answer.arguments = std::move(reply["arguments"]);
    }
    return answer;
}

ControlAnswer askOverUnixSocket(const ControlClient& kea, const Json& request) {
    std::optional<ControlAnswer> answer =
        parseAnswer(askUnixSocket(kea.socket, kea.timeout, jsonText(request, -1)), false);
    if (!answer) {
        kea.fail(ANSWER_IS_NOT_KEAS);
    }
    return std::move(*answer);
}

/// A Control Agent gives its own failures the same result as a server's, so only their words tell
/// them apart.
void refuseAgentsFailure(const ControlClient& kea, const ControlAnswer& answer) {
    const std::string server = "kea-" + printable(kea.http.service);
    if (startsWith(answer.text, "unable to forward command")) {
        kea.fail("the Control Agent cannot reach " + server + " (" + printable(answer.text) +
                     "); start that server",
                 "if it is not in use, name the other with --service");
    }
    if (startsWith(answer.text, "forwarding socket is not configured")) {
        kea.fail("the Control Agent has no socket for " + server +
                 R"(; add it to the agent's "control-sockets", or name the other service)");
    }
    if (answer.text.find(R"(did not include "service")") != std::string::npos) {
        kea.fail("this is a Control Agent; name the service, dhcp4 or dhcp6");
    }
}

ControlAnswer askOverHttp(const ControlClient& kea, Json request) {
    if (!kea.http.service.empty()) {
        request["service"] = Json::array({kea.http.service});
    }
    std::optional<ControlAnswer> answer = parseAnswer(
        askHttpSocket(kea.name(), kea.socket, kea.http, kea.timeout, jsonText(request, -1)), true);
    if (!answer) {
        kea.fail(HTTP_ANSWER_IS_NOT_KEAS);
    }
    if (answer->result != ControlAnswer::SUCCESS) {
        refuseAgentsFailure(kea, *answer);
    }
    restoreDegrees(answer->arguments);
    return std::move(*answer);
}

/// A DHCP server's configuration may be megabytes, which its main thread would have to write, so we
/// first tell it from an agent by a small answer. Only a DHCP server's status has this key.
bool isDhcpServer(const ControlClient& kea) {
    return kea.require("status-get").contains("multi-threading-enabled");
}

} // namespace

ControlAnswer ControlClient::ask(const std::string& command, const Json& arguments) const {
    if (known_failure) {
        throw ControlError(*known_failure);
    }
    Json request{{"command", command}};
    if (!arguments.is_null()) {
        request["arguments"] = arguments;
    }
    ControlAnswer answer =
        isUrl(socket) ? askOverHttp(*this, std::move(request)) : askOverUnixSocket(*this, request);
    if (answer.result == ControlAnswer::UNSUPPORTED) {
        fail("this Kea does not have " + command +
             ", so the hook is not loaded or is older than this command; add libdhcp_civic.so to "
             "\"hooks-libraries\" in its configuration, and restart it");
    }
    return answer;
}

Json ControlClient::require(const std::string& command, const Json& arguments) const {
    ControlAnswer answer = ask(command, arguments);
    if (answer.result != ControlAnswer::SUCCESS) {
        fail(command + " failed: " + printable(answer.text));
    }
    return std::move(answer.arguments);
}

void ControlClient::fail(const std::string& cause, const std::string& command_advice) const {
    throw ControlError(name(), cause, command_advice);
}

std::string ControlClient::name() const {
    if (!isUrl(socket)) {
        return socket;
    }
    return withoutCredentials(socket) + (http.service.empty() ? "" : " (" + http.service + ")");
}

bool ControlClient::exposesPassword() const {
    return !http.password.empty() && isUrl(socket) && !isHttps(socket) && !isLoopbackUrl(socket);
}

std::vector<ControlClient> serversBehind(const ControlClient& kea) {
    if (!isUrl(kea.socket) || !kea.http.service.empty() || isDhcpServer(kea)) {
        return {kea};
    }
    const Json config = kea.require("config-get");
    if (config.contains("Dhcp4") || config.contains("Dhcp6")) {
        return {kea};
    }
    std::vector<ControlClient> servers;
    for (const std::string service : {"dhcp4", "dhcp6"}) {
        if (config.contains(Json::json_pointer("/Control-agent/control-sockets/" + service))) {
            servers.push_back(kea);
            servers.back().http.service = service;
        }
    }
    if (servers.empty()) {
        kea.fail(R"(no DHCP server is behind this URL; give a server's own, or add dhcp4 or dhcp6 )"
                 R"(to the Control Agent's "control-sockets")");
    }
    return servers;
}

} // namespace civic
