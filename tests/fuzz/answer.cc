// Kea's answer about a device, as far as each format that the server writes it in. An input that
// does not start as JSON is the payload itself.
#include "base/json.h"
#include "kea/control/agent_numbers.h"
#include "kea/control/answer_buffer.h"
#include "server.h"
#include "server/formats/location_formats.h"

namespace civic::server {
namespace {

using fuzz::countElements;
using fuzz::require;

std::optional<LocatedDevice> deviceIn(std::string_view text) {
    if (!startsWith(text, "{")) {
        LocatedDevice device;
        device.location.emplace().payload = text;
        return device;
    }
    Json arguments =
        AnswerBuffer().add(text) ? Json::parse(withValidExponents(text), nullptr, false) : Json();
    try {
        restoreDegrees(arguments);
        return LocatedDevice::fromJson(arguments);
    } catch (const std::invalid_argument&) {
        return std::nullopt;
    }
}

void checkAsterisk(const std::string& line, std::string_view input) {
    require(line.find_first_of("$\\\n") == std::string::npos, "the dialplan would evaluate", input);
    require(line.size() <= 2000, "the line would be cut", input);
    const std::vector<std::string_view> pieces = split(line, "\"");
    require(pieces.size() % 2 == 0, "a value ends its quotes", input);
    for (const std::string_view piece : pieces) {
        require(piece.size() <= 255, "a value would be cut", input);
    }
}

void check(std::string_view input) {
    const std::optional<LocatedDevice> device = deviceIn(input);
    const std::optional<CallLocation> location = device ? CallLocation::of(*device) : std::nullopt;
    if (!device || !location) {
        return;
    }
    for (const LocationFormat& format : locationFormats()) {
        const std::string body = format.write({*device, *location, true, "ROOM"});
        if (format.name == "json") {
            require(Json::accept(body), "the JSON is broken", input);
        } else if (format.name == "pidf-lo") {
            require(countElements(body, "presence") >= 1, "the XML is broken", input);
        } else if (format.name == "asterisk") {
            checkAsterisk(body, input);
        } else {
            require(withoutControls(body) == body, "the text has a control character", input);
        }
    }
}

} // namespace
} // namespace civic::server

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    civic::server::check({reinterpret_cast<const char*>(data), size});
    return 0;
}
