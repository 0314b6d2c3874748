#include "export/lldp/export.h"

#include "base/natural_order.h"
#include "base/text.h"
#include "match/decision.h"
#include "match/explain.h"
#include "match/lookup.h"
#include "ports/ids.h"
#include "ports/names.h"

namespace civic {
namespace {

std::string titleOf(const Catalog& catalog, const CatalogRule& rule) {
    return printable(catalog.ownerOf(rule).cells.name) + " " +
           quote(catalog.spelt(rule).port_name) + " ";
}

std::string report(PortCommands commands, const Catalog& catalog, const CatalogRule& rule,
                   Diagnostics& diagnostics) {
    for (const std::string& fault : commands.faults) {
        diagnostics.error(catalog.place(rule.source), titleOf(catalog, rule) + fault);
    }
    if (!commands.left_out.empty()) {
        diagnostics.warn(Warning::LeftOut, catalog.place(rule.source), [&] {
            return titleOf(catalog, rule) + "goes without " +
                   printable(join(commands.left_out, ", ")) + ", which this format cannot hold";
        });
    }
    return std::move(commands.text);
}

} // namespace

Exporter::Exporter(const Catalog& catalog, const Catalog* previous, ExportOptions options)
    : catalog_(catalog), previous_(previous), options_(options) {
    gather(catalog, &Ports::now);
    if (previous != nullptr) {
        gather(*previous, &Ports::before);
    }
    gatherCircuitIds();
}

void Exporter::gather(const Catalog& catalog, std::vector<const CatalogRule*> Ports::*list) {
    std::vector<Ports*> by_owner(catalog.switches().all().size());
    for (const CatalogRule& rule : catalog.rules()) {
        if (rule.port_name == NONE) {
            continue;
        }
        const Switch* owner = &catalog.ownerOf(rule);
        if (by_owner[rule.owner] == nullptr) {
            // A switch with a new name and the same ids is the same hardware, and still holds what
            // was configured under its old name.
            const uint32_t renamed = catalog_.switches().withIdentity(owner->id());
            if (catalog_.switches().named(owner->cells.name) == nullptr && renamed != NONE) {
                owner = &catalog_.switches().all()[renamed];
            }
            by_owner[rule.owner] =
                &switches_.try_emplace(owner->folded_name, Ports{owner->cells.name, {}, {}, {}})
                     .first->second;
        }
        (by_owner[rule.owner]->*list).push_back(&rule);
    }
    switches_.erase("");
}

void Exporter::gatherCircuitIds() {
    std::string storage;
    for (const CatalogRule& each : catalog_.rules()) {
        const Rule rule = Rule::fromKey(each.key);
        const Switch* const sender =
            rule.kind == RuleKind::Port ? catalog_.switches().senderOf(rule.switch_id) : nullptr;
        if (sender == nullptr) {
            continue;
        }
        if (const auto found = switches_.find(sender->folded_name); found != switches_.end()) {
            found->second.by_circuit_id.emplace(sender->style.keyIn(looseId(rule.value, storage)),
                                                &each);
        }
    }
}

std::vector<std::string> Exporter::switches() const {
    std::vector<std::string> names;
    names.reserve(switches_.size());
    for (const auto& [folded, ports] : switches_) {
        names.push_back(ports.name);
    }
    return names;
}

bool Exporter::has(std::string_view name) const {
    return switches_.count(toLower(collapse(name))) != 0;
}

std::string Exporter::configurePort(const Ports& ports, const CatalogRule& rule,
                                    Diagnostics& diagnostics) const {
    const Rule spelt = catalog_.spelt(rule);
    PortLocation port{spelt.port_name, spelt.value};
    const Decision decision =
        decideInAnySubnet(catalog_, clientOf(catalog_, rule)).value_or(Decision());
    std::string fault = decision.address == Decision::From::Us
                            ? ""
                            : "gets " + explain(catalog_, decision.match) + "; mend that";

    // A circuit-id rule may put one VLAN of this port in another room. DHCP can tell VLANs apart,
    // but LLDP has one location for the whole port.
    const auto [first, last] = ports.by_circuit_id.equal_range(std::string(port.key));
    for (auto each = first; fault.empty() && each != last; ++each) {
        if (!catalog_.sendAlike(catalog_.locations()[each->second->location], *decision.location)) {
            fault =
                "gets no address: the rule " + catalog_.spelt(*each->second).text() + " at " +
                catalog_.place(each->second->source).text() +
                " puts some of its clients in another place, and LLDP has one for a port; keep one";
        }
    }
    if (fault.empty()) {
        port.payload = decision.location->payload.octets();
        port.position = decision.site->position;
        port.elin = decision.site->elin;
    }
    PortCommands commands = commandsFor(port, options_);
    commands.faults.insert(commands.faults.begin(), fault.empty() ? 0 : 1, fault);
    return report(std::move(commands), catalog_, rule, diagnostics);
}

std::string Exporter::configure(std::string_view name, Diagnostics& diagnostics) const {
    const Ports& ports = switches_.at(toLower(collapse(name)));
    std::map<std::string, const CatalogRule*, NaturalOrder> kept;
    for (const CatalogRule* const rule : ports.now) {
        kept.emplace(canonicalName(catalog_.portNames()[rule->port_name]), rule);
    }
    // Removals come first. The switch may take an old name and a new one for the same port, and a
    // later removal would then undo the new location.
    std::map<std::string, std::string, NaturalOrder> removals;
    for (const CatalogRule* const rule : ports.before) {
        const Rule spelt = previous_->spelt(*rule);
        const std::string port = canonicalName(spelt.port_name);
        const auto same = kept.find(port);
        if ((same == kept.end() || Rule::fromKey(same->second->key).value != spelt.value) &&
            removals.count(port) == 0) {
            // A name that cannot be written was never configured.
            removals[port] = commandsFor({spelt.port_name, spelt.value}, options_).text;
        }
    }
    std::string text;
    for (const auto& [port, lines] : removals) {
        text += lines;
    }
    for (const auto& [port, rule] : kept) {
        text += configurePort(ports, *rule, diagnostics);
    }
    return text;
}

} // namespace civic
