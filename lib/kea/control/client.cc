#include "kea/control/client.h"

#include "base/text.h"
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

} // namespace

ControlAnswer ControlClient::ask(const std::string& command, const Json& arguments) const {
    Json request{{"command", command}};
    if (!arguments.is_null()) {
        request["arguments"] = arguments;
    }
    const std::string text = askUnixSocket(socket, timeout, jsonText(request, -1));
    Json reply = Json::parse(text, nullptr, false);
    if (!reply.is_object() || !reply["result"].is_number_integer()) {
        fail(ANSWER_IS_NOT_KEAS);
    }
    if (text.find("\\u00") != std::string::npos) {
        restoreOctets(reply);
    }
    ControlAnswer answer{reply["result"].get<int>(),
                         reply["text"].is_string() ? reply["text"].get<std::string>() : ""};
    if (reply["arguments"].is_object()) {
        answer.arguments = std::move(reply["arguments"]);
    }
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

void ControlClient::fail(const std::string& cause) const {
    throw ControlError(socket, cause);
}

} // namespace civic
