#include "match/lookup.h"

#include "base/text.h"
#include "ports/ids.h"
#include "ports/ranges.h"

namespace civic {
namespace {

std::string applySwitch(const Catalog& catalog, ClientFacts& client) {
    RelayIds& ids = client.ids;
    if (!ids.remote_id.empty()) {
        return "switch and remote-id both name the switch; give one";
    }
    const Switch* const named = catalog.switches().named(client.switch_name);
    if (named == nullptr || named->isKnownByName()) {
        ids.remote_id = named != nullptr ? named->cells.name : client.switch_name;
        return {};
    }
    if (!ids.relay.empty() && !named->cells.relay.empty() && ids.relay != named->cells.relay) {
        return "switch " + quote(client.switch_name) + " is declared with another relay; give one";
    }
    ids.remote_id = named->cells.remote_id;
    ids.relay = ids.relay.empty() ? named->cells.relay : ids.relay;
    return {};
}

std::string applyInterface(const Catalog& catalog, ClientFacts& client) {
    RelayIds& ids = client.ids;
    if (!ids.circuit_id.empty()) {
        return "interface and circuit-id both name the port; give one";
    }
    if (ids.empty()) {
        return "interface needs its switch; give switch, remote-id or relay too";
    }
    const std::string title = "interface " + quote(client.interface) + " ";
    const PortList list = expandPorts(client.interface);
    if (list.names.size() != 1) {
        return title + (list.fault.empty() ? "is several ports; give one" : list.fault);
    }
    const Switch* const sender = catalog.switches().senderOf(ids.switchId());
    const Style style = sender != nullptr ? sender->style : Style();
    const StyledPort port = style.read(list.names[0]);
    if (!port.fault.empty()) {
        return title + port.fault;
    }
    ids.circuit_id = style.circuitIdOf(list.names[0]);
    if (sender != nullptr && !port.series.empty()) {
        const std::string known = sender->portIn(ids.circuit_id);
        if (const std::string series = style.read(known).series;
            !series.empty() && series != port.series) {
            return title + "cannot be told from " + quote(known) +
                   " in the style cisco; check its type";
        }
    }
    return {};
}

} // namespace

std::string setFact(ClientFacts& client, std::string_view key, std::string_view text) {
    if (key == "ip") {
        client.address = IpAddress::parse(trim(text));
        return client.address
                   ? ""
                   : "ip " + quote(text) + " is not an IP address; write it like 192.0.2.10";
    }
    if (key == "switch" || key == "interface") {
        (key == "switch" ? client.switch_name : client.interface) = collapse(text);
        return isPlainText(collapse(text))
                   ? ""
                   : std::string(key) + " " + quote(text) + " is not a name; give one";
    }
    ParsedOctets field = parseField(key, text);
    for (const auto& [name, fact] :
         {std::pair("circuit-id", &client.ids.circuit_id),
          std::pair("remote-id", &client.ids.remote_id), std::pair("relay", &client.ids.relay)}) {
        if (key == name) {
            *fact = field.octets;
        }
    }
    for (const DeviceId& id : DEVICE_IDS) {
        if (key == infoOf(id.kind).column) {
            client.*id.octets = field.octets;
        }
    }
    return std::move(field.fault);
}

ClientFacts clientOf(const Catalog& catalog, const CatalogRule& each) {
    const Rule rule = catalog.spelt(each);
    ClientFacts client;
    for (const DeviceId& id : DEVICE_IDS) {
        if (rule.kind == id.kind) {
            client.*id.octets = rule.value;
        }
    }
    if (rule.kind == RuleKind::Class) {
        client.classes.emplace_back(rule.value);
    } else if (goesBy(rule.kind) == GoesBy::RelayIds) {
        client.ids = {std::string(rule.value), std::string(rule.switch_id.remote_id),
                      std::string(rule.switch_id.relay)};
    }
    if (rule.owner != nullptr) {
        client.ids.remote_id = rule.owner->hasIds() ? rule.owner->remote_id : rule.owner->name;
    }
    if (rule.kind == RuleKind::NamedPort) {
        client.ids.circuit_id = catalog.ownerOf(each).style.circuitIdOf(rule.port_name);
    }
    return client;
}

std::string applyNames(const Catalog& catalog, ClientFacts& client) {
    std::string fault = client.switch_name.empty() ? "" : applySwitch(catalog, client);
    return fault.empty() && !client.interface.empty() ? applyInterface(catalog, client) : fault;
}

} // namespace civic
