#include "kea/control/devices.h"

#include "base/hex.h"
#include "base/text.h"
#include "model/rule.h"

namespace civic {
namespace {

void search(const ControlClient& kea, const Json& question, std::vector<LocatedDevice>& found) {
    for (LocatePart part{{}, question}; part.next_question;) {
        part = askLocate(kea, *part.next_question);
        if (part.device) {
            found.push_back(std::move(*part.device));
        }
    }
}

} // namespace

DevicePages::DevicePages(ControlClient kea, Json arguments)
    : kea_(std::move(kea)), arguments_(std::move(arguments)) {}

bool DevicePages::hasMore() const {
    if (state_ == State::Repeating) {
        kea_.fail("civic-clients gives the same page again; check the lease database");
    }
    return state_ == State::More;
}

Json DevicePages::next() {
    Json page = kea_.require("civic-clients", arguments_);
    const std::string following = page.value("next", "");
    if (following.empty()) {
        state_ = State::Ended;
    } else if (following == position_) {
        state_ = State::Repeating;
    } else {
        arguments_["from"] = position_ = following;
    }
    return page;
}

LocatedDevice readDevice(const ControlClient& kea, const Json& client) {
    try {
        return LocatedDevice::fromJson(client);
    } catch (const std::invalid_argument& error) {
        kea.fail(std::string("the hook gave a client that cannot be read: ") + error.what() +
                 "; use the hook and command of one release");
    }
}

std::vector<Json> locateQuestions(const std::string& text) {
    std::vector<Json> questions;
    if (IpAddress::parse(trim(text))) {
        questions.push_back({{"ip", text}});
    } else if (const std::optional<Prefix> delegated = Prefix::parse(trim(text));
               delegated && !delegated->address.isV4()) {
        questions.push_back({{"ip", delegated->address.text()}});
    }
    // Text such as 192.0.2.1000 is a mistyped IP address, and must not be read as hex.
    const size_t octets = split(text, ".").size() == 4 || text.find("::") != std::string::npos
                              ? 0
                              : parseHex(text).value_or("").size();
    for (const char* const key : {"duid", "hw-address"}) {
        const bool plausible = octets > 6 || (octets == 6 && key == std::string_view("hw-address"));
        if (plausible && parseField(key, text).fault.empty()) {
            questions.push_back({{key, text}});
        }
    }
    return questions;
}

LocatePart askLocate(const ControlClient& kea, const Json& question) {
    const ControlAnswer answer = kea.ask("civic-locate", question);
    const std::string next = answer.arguments.value("next", "");
    LocatePart part;
    if (answer.result == ControlAnswer::SUCCESS) {
        part.device = readDevice(kea, answer.arguments);
    } else if (answer.result != ControlAnswer::EMPTY && next.empty()) {
        kea.fail("civic-locate failed: " + printable(answer.text));
    }
    if (!next.empty() && next != question.value("from", "")) {
        part.next_question.emplace(question)["from"] = next;
    }
    return part;
}

std::vector<LocatedDevice> locateDevice(std::vector<ControlClient>& servers,
                                        const std::vector<Json>& questions,
                                        const std::function<void(const ControlError&)>& failed) {
    std::vector<LocatedDevice> found;
    for (auto question = questions.begin(); question != questions.end() && found.empty();
         ++question) {
        for (auto kea = servers.begin(); kea != servers.end();) {
            try {
                search(*kea, *question, found);
                ++kea;
            } catch (const ControlError& error) {
                failed(error);
                kea = servers.erase(kea);
            }
        }
    }
    return found;
}

} // namespace civic
