#include "compare/probe.h"

#include "match/lookup.h"

namespace civic {

std::string Probe::apartFrom(const Probe& usual) const {
    ClientFacts other = client;
    other.address.reset();
    for (const auto id : {&RelayIds::circuit_id, &RelayIds::remote_id, &RelayIds::relay}) {
        if (client.ids.*id == usual.client.ids.*id) {
            (other.ids.*id).clear();
        }
    }
    std::string text;
    // A device's own rule has no ids, and its name says all.
    if (const std::string facts = other.text(); !facts.empty() && !client.ids.empty()) {
        text = ", for a client with " + facts;
    }
    if (subnet.prefix && usual.subnet.prefix &&
        subnet.prefix->length != usual.subnet.prefix->length) {
        text += ", if Kea's subnet is " + subnet.prefix->text();
    }
    if (avoids_start && usual.subnet.prefix) {
        text += ", unless Kea's subnet starts at " + usual.subnet.prefix->first().text();
    }
    if (has_option_data && !usual.has_option_data) {
        text += ", if Kea has option-data or a shared network's location for it";
    }
    return text;
}

Probe usualClientOf(const Catalog& catalog, const CatalogRule& rule) {
    const Rule key = Rule::fromKey(rule.key);
    Probe probe;
    if (key.kind == RuleKind::Prefix) {
        probe.subnet.prefix = key.prefix();
    } else if (key.kind == RuleKind::NetworkStart) {
        const IpAddress start(key.value);
        probe.subnet.prefix = Prefix{start, start.bits()};
    } else if (key.kind != RuleKind::Default) {
        probe.client = clientOf(catalog, rule);
        // We do not know its subnet, so the default must not pass for what it gets.
        probe.has_option_data = true;
    }
    return probe;
}

} // namespace civic
