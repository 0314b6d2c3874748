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
    added.identity = RuleKey({RuleKind::Switch, {"", remote_id, added.cells.relay}}).view();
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
        const uint32_t found = isPlainText(id) ? withIdentity(toLower(id), {}) : NONE;
        if (found != NONE && switches_[found].isKnownByName()) {
            storage = toLower(id);
            return storage;
        }
    }
    return id;
}

uint32_t SwitchTable::withIdentity(std::string_view loose_remote_id, std::string_view relay) const {
    return by_identity_.find(
        RuleKey({RuleKind::Switch, {"", loose_remote_id, relay}}).view(),
        [this](uint32_t i) { return std::string_view(switches_[i].identity); });
}

const Switch* SwitchTable::sending(std::string_view loose_remote_id, std::string_view relay) const {
    const bool by_relay = any_with_relay_ && !relay.empty();
    uint32_t found = NONE;
    if (!loose_remote_id.empty()) {
        found = by_relay ? withIdentity(loose_remote_id, relay) : NONE;
        found = found != NONE ? found : withIdentity(loose_remote_id, {});
    }
    found = found == NONE && by_relay ? withIdentity({}, relay) : found;
    return found != NONE ? &switches_[found] : nullptr;
}

const Switch* SwitchTable::named(std::string_view name) const {
    const uint32_t found = by_name_.find(toLower(collapse(name)), [this](uint32_t i) {
        return std::string_view(switches_[i].folded_name);
    });
    return found != NONE ? &switches_[found] : nullptr;
}

} // namespace civic
