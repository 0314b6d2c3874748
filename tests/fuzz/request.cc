// What we read from a request's headers and parameters, and how it goes into the log.
#include "server.h"
#include "server/access/credentials.h"
#include "server/access/naming.h"
#include "server/http/whole_request.h"
#include "server/routes/request_log.h"
#include "server/runtime/endpoint.h"
#include "server/runtime/log.h"

namespace civic::server {
namespace {

using fuzz::require;

void check(std::string_view text) {
    for (const bool encrypted : {false, true}) {
        require(!looksWhole(text, encrypted) || text.size() >= 4, "nothing looks whole", text);
    }
    if (const std::optional<Credentials> given = credentialsIn(text)) {
        require(given->name.find(':') == std::string::npos, "a name has a colon", text);
    }
    if (const std::optional<IpAddress> address = addressWithoutPort(text)) {
        require(addressWithoutPort(Endpoint{*address, 5060}.text()) == address,
                "an address does not read back", text);
    }
    for (const char* const name : {"ip", "mac", "duid", "uri"}) {
        Naming naming;
        naming.add(Identifier::kindNamed(name).value(), text);
        require(naming.identifiers.empty() != naming.fault.empty(), "it is passed over", text);
    }
    Request request{IpAddress::fromV4(1), {IpAddress::fromV4(2), 1}};
    request.body = "<a>" + std::string(text) + "</a><password>\1\2\3\4\5\6\7</password>";
    require(!endsWith(withoutSecrets(request), "\7</password>"), "a password is logged", text);
    const std::string logged = field("call", text);
    require(printable(logged) == logged, "the log has a control character", text);
    size_t end = logged.find('"') + 1;
    while (end < logged.size() && logged[end] != '"') {
        end += logged[end] == '\\' ? 2U : 1U;
    }
    require(end == logged.size() - 1, "a value ends its quotes", text);
}

} // namespace
} // namespace civic::server

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    civic::server::check({reinterpret_cast<const char*>(data), size});
    return 0;
}
