#include "server/access/naming.h"

#include "base/text.h"
#include "model/rule.h"
#include "server/runtime/endpoint.h"

#include <array>

namespace civic::server {
namespace {

constexpr std::array<std::string_view, 4> KIND_NAMES{"ip", "mac", "duid", "uri"};

/// The host of sip:1001@192.0.2.10:5060;transport=tcp, sip:192.0.2.10 or https://192.0.2.10/a.
std::optional<IpAddress> hostOf(std::string_view uri) {
    const size_t colon = uri.find(':');
    std::string_view scheme = uri.substr(0, colon);
    scheme.remove_prefix(startsWith(scheme, "<") ? 1 : 0);
    if (colon == std::string_view::npos || !allLetters(scheme)) {
        return std::nullopt;
    }
    std::string_view rest = uri.substr(colon + 1);
    if (startsWith(rest, "//")) {
        rest = rest.substr(2, rest.substr(2).find_first_of("/?#"));
    }
    // A caller chooses its own user part. With a second @, readers differ on where the host starts.
    if (rest.find('@') != rest.rfind('@')) {
        return std::nullopt;
    }
    rest.remove_prefix(rest.find('@') + 1);
    return addressWithoutPort(rest.substr(0, rest.find_first_of(";?>")));
}

} // namespace

std::string_view Identifier::name() const {
    return KIND_NAMES[static_cast<size_t>(kind)];
}

std::optional<Identifier::Kind> Identifier::kindNamed(std::string_view name) {
    const auto* const found = std::find(KIND_NAMES.begin(), KIND_NAMES.end(), name);
    return found == KIND_NAMES.end() ? std::nullopt
                                     : std::optional(static_cast<Kind>(found - KIND_NAMES.begin()));
}

Identifier Identifier::of(const IpAddress& address) {
    return {Kind::Ip, address.text(), std::string(address.octets())};
}

void Naming::add(Identifier::Kind kind, std::string_view text) {
    using Kind = Identifier::Kind;
    Identifier identifier{kind, std::string(trim(text)), {}};
    if (kind == Kind::Mac || kind == Kind::Duid) {
        ParsedOctets parsed = parseField(kind == Kind::Mac ? "hw-address" : "duid", text);
        if (!parsed.fault.empty()) {
            fault = std::move(parsed.fault);
            return;
        }
        identifier.octets = std::move(parsed.octets);
    } else if (const std::optional<IpAddress> address = kind == Kind::Ip
                                                            ? addressWithoutPort(identifier.text)
                                                            : hostOf(identifier.text)) {
        identifier.octets = address->octets();
    } else if (kind == Kind::Ip) {
        fault = "ip " + quote(text) + " is not an IP address; write it like 192.0.2.10";
        return;
    }
    identifiers.push_back(std::move(identifier));
}

} // namespace civic::server
