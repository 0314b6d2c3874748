// The body of a HELD request, as far as the answer that repeats parts of it.
#include "server.h"
#include "server/access/subject.h"
#include "server/formats/held_response.h"

namespace civic::server {
namespace {

using fuzz::countElements;
using fuzz::require;

void check(std::string_view body) {
    const HeldRequest request = readHeldRequest(body);
    if (request.error) {
        require(countElements(heldErrorText(*request.error), "message") == 1, "an error", body);
        return;
    }
    const IpAddress source = IpAddress::parse("192.0.2.10").value();
    LocatedDevice found;
    found.hw_address = "00:00:5e:00:53:01";
    for (const Requester requester : {Requester{source, false, true}, {source, true, false}}) {
        Subject subject = subjectOf(request.naming, requester);
        if (subject.verdict == Subject::Verdict::Allowed) {
            require(requester.is_user || subject.asked.octets == source.octets(),
                    "a phone asks about another device", body);
            subject = confirmed(subject, request.naming, requester, found);
        }
        if (subject.verdict == Subject::Verdict::Allowed) {
            require(countElements(heldResponseText("", subject.named), "device") ==
                        (subject.named ? 1 : 0),
                    "the repeated identifier", body);
        } else {
            require(countElements(heldErrorText({"badIdentifier", subject.reason}), "message") == 1,
                    "a refusal", body);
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
