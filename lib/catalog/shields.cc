#include "catalog/shields.h"

#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

/// A rule that is written with nothing but ids declares no switch.
bool isWrittenWithItsSwitch(const Catalog& catalog, const CatalogRule& rule) {
    if (rule.owner == NONE) {
        return false;
    }
    const SwitchCells& cells = catalog.ownerOf(rule).cells;
    return rule.port_name != NONE || !cells.name.empty() || !cells.style.empty();
}

} // namespace

const Switch& decoderOf(const Catalog& catalog, const CatalogRule& rule) {
    const std::vector<Switch>& switches = catalog.switches().all();
    if (!switches[rule.owner].disputed) {
        return switches[rule.owner];
    }
    return switches[catalog.switches().withIdentity(Rule::fromKey(rule.key).switch_id)];
}

bool decodeAlike(const Switch& a, const Switch& b) {
    return a.style.text() == b.style.text() && a.cells.first_port == b.cells.first_port;
}

Shields::Shields(const Catalog& catalog, const Checkpoint& checkpoint)
    : switches_(catalog.switches()), uses_(switches_.all().size()) {
    if (uses_.empty()) {
        return;
    }
    for (const CatalogRule& rule : catalog.rules()) {
        checkpoint.pass();
        if (rule.owner == NONE) {
            continue;
        }
        const SwitchCells& cells = switches_.all()[rule.owner].cells;
        uses_[rule.owner].owns_rule |= isWrittenWithItsSwitch(catalog, rule);
        if (rule.port_name == NONE) {
            continue;
        }
        if (Use& use = uses_[positionOf(decoderOf(catalog, rule))]; use.port == nullptr) {
            use.port = &rule;
        }
        if (port_by_relay_ == nullptr && cells.remote_id.empty() && cells.hasIds()) {
            port_by_relay_ = &rule;
        }
    }
    if (std::any_of(switches_.all().begin(), switches_.all().end(),
                    [&](const Switch& each) { return each.isKnownByName() && !ownsRule(each); })) {
        findFolded(catalog, checkpoint);
    }
}

void Shields::findFolded(const Catalog& catalog, const Checkpoint& checkpoint) {
    std::string storage;
    for (const CatalogRule& each : catalog.rules()) {
        checkpoint.pass();
        const Rule rule = Rule::fromKey(each.key);
        if (rule.switch_id.remote_id.empty()) {
            continue;
        }
        const std::string_view remote_id =
            switches_.looseRemoteId(rule.switch_id.remote_id, storage);
        const uint32_t found = switches_.withIdentity({remote_id});
        if (found != NONE && found != each.owner && switches_.all()[found].isKnownByName() &&
            std::any_of(remote_id.begin(), remote_id.end(), isLetter)) {
            uses_[found].folded = &each;
        }
    }
}

const CatalogRule* Shields::portOf(const Switch& each) const {
    return uses_[switches_.withIdentity(each.id())].port;
}

const CatalogRule* Shields::portKeptFrom(const Switch& shield) const {
    const SwitchId id = shield.id();
    if (id.remote_id.empty()) {
        return nullptr;
    }
    if (id.relay.empty()) {
        return port_by_relay_; // Its clients may come through any relay.
    }
    // The next choice of SwitchTable::senderOf().
    const Switch* next = switches_.senderOfLoose(id.only(SwitchBy::RemoteId));
    next = next != nullptr ? next : switches_.senderOfLoose(id.only(SwitchBy::Relay));
    return next != nullptr ? portOf(*next) : nullptr;
}

const CatalogRule* Shields::ruleFoldedBy(const Switch& named) const {
    return uses_[positionOf(named)].folded;
}

} // namespace civic
