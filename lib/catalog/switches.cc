#include "catalog/switches.h"

#include "base/text.h"
#include "ports/ids.h"

#include <algorithm>

namespace civic {

std::string Switch::portIn(std::string_view circuit_id) const {
    std::string port = style.portIn(circuit_id);
    if (style.kind() != Style::Kind::Cisco || port.empty()) {
        return port;
    }
    const std::string module = port.substr(0, port.find('/'));
    const auto stem = stems.find(module);
    const std::string untyped = module == "0" ? "0/" : module + "/0/";
    return (stem != stems.end() ? stem->second : untyped) + port.substr(module.size() + 1);
}

std::pair<uint32_t, uint32_t> SwitchTable::add(SwitchCells cells) {
    const auto position = static_cast<uint32_t>(switches_.size());
    Switch added;
    added.cells = std::move(cells);
    added.folded_name = toLower(added.cells.name);
    std::string storage;
    const std::string_view remote_id =
        looseRemoteId(added.isKnownByName() ? added.folded_name : added.cells.remote_id, storage);
    added.identity = RuleKey({RuleKind::Switch, {}, {remote_id, added.cells.relay}}).view();
    any_known_by_name_ |= added.isKnownByName();
    any_with_relay_ |= !added.cells.relay.empty();

    const Switch& kept = switches_.emplace_back(std::move(added));
    if (!kept.folded_name.empty()) {
        by_name_.insert(kept.folded_name, position,
                        [this](uint32_t i) { return std::string_view(switches_[i].folded_name); });
    }
    return {position, by_identity_.insert(kept.identity, position, [this](uint32_t i) {
                return std::string_view(switches_[i].identity);
            })};
}

std::string_view SwitchTable::looseRemoteId(std::string_view octets, std::string& storage) const {
    const std::string_view id = looseId(octets, storage);
    if (any_known_by_name_ &&
        std::any_of(id.begin(), id.end(), [](char c) { return lower(c) != c; })) {
        const uint32_t found = isPlainText(id) ? withIdentity({toLower(id)}) : NONE;
        if (found != NONE && switches_[found].isKnownByName()) {
            storage = toLower(id);
            return storage;
        }
    }
    return id;
}

uint32_t SwitchTable::withIdentity(SwitchId loose) const {
    return by_identity_.find(RuleKey({RuleKind::Switch, {}, loose}).view(), [this](uint32_t i) {
        return std::string_view(switches_[i].identity);
    });
}

const Switch* SwitchTable::senderOf(SwitchId as_sent) const {
    std::string storage;
    return senderOfLoose({looseRemoteId(as_sent.remote_id, storage), as_sent.relay});
}

const Switch* SwitchTable::senderOfLoose(SwitchId loose) const {
    const bool by_relay = any_with_relay_ && !loose.relay.empty();
    uint32_t found = NONE;
    if (!loose.remote_id.empty()) {
        found = by_relay ? withIdentity(loose) : NONE;
        found = found != NONE ? found : withIdentity(loose.only(SwitchBy::RemoteId));
    }
    found = found == NONE && by_relay ? withIdentity(loose.only(SwitchBy::Relay)) : found;
    return found != NONE ? &switches_[found] : nullptr;
}

const Switch* SwitchTable::named(std::string_view name) const {
    const uint32_t found = by_name_.find(toLower(collapse(name)), [this](uint32_t i) {
        return std::string_view(switches_[i].folded_name);
    });
    return found != NONE ? &switches_[found] : nullptr;
}

} // namespace civic
