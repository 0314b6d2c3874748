#include "match/client_facts.h"

#include "base/hex.h"
#include "base/text.h"

namespace civic {

std::string ClientFacts::text() const {
    std::vector<std::string> parts;
    const auto add = [&](std::string_view name, const std::string& value) {
        if (!value.empty()) {
            parts.push_back(std::string(name) + "=\"" + value + "\"");
        }
    };
    add("ip", address ? address->text() : "");
    add("circuit-id", spellId(ids.circuit_id));
    add("remote-id", spellId(ids.remote_id));
    add("relay", ids.relay.empty() ? "" : IpAddress(ids.relay).text());
    for (const DeviceId& id : DEVICE_IDS) {
        add(infoOf(id.kind).column, toHex(this->*id.octets, ":"));
    }
    for (const std::string& name : classes) {
        parts.push_back("class=" + quote(name));
    }
    return join(parts, " ");
}

} // namespace civic
