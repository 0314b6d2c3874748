#include "match/match.h"

#include "match/ranking.h"
#include "model/class_names.h"
#include "ports/ids.h"

namespace civic {
namespace {

const CatalogRule* findNetworkRule(const Catalog& catalog, const Rule& rule) {
    return catalog.has(rule.kind) ? catalog.findRule(RuleKey(rule)) : nullptr;
}

Match byRule(const Catalog& catalog, const CatalogRule& rule, bool conflict = false) {
    Match::Status status = Match::Status::Found;
    if (rule.conflict || conflict) {
        status = Match::Status::Conflict;
    } else if (catalog.locationOf(rule).payload.empty()) {
        status = Match::Status::Broken;
    }
    return {status, rule.location, &rule, false, {}};
}

/// Looks for one client's rule in one rank at a time. The client's ids are decoded only if that is
/// needed, and then once.
class RuleFinder {
public:
    RuleFinder(const Catalog& catalog, const ClientFacts& client)
        : catalog_(catalog), client_(client), ids_(client.ids) {}

    const CatalogRule* find(Rank rank) {
        switch (rank.kind) {
        case RuleKind::Port:
            return ids_.circuit_id.empty() ? nullptr : findByIds(rank);
        case RuleKind::NamedPort:
            return ids_.circuit_id.empty() ? nullptr : findByPortName(rank.switch_by);
        case RuleKind::Switch:
            return findByIds(rank);
        case RuleKind::Class:
            return findByClass();
        default:
            return findByDeviceId(rank.kind);
        }
    }

    /// Whether the rule was found by a loose form that a rule for another place has too.
    bool guessIsDisputed() const { return guess_is_disputed_; }

private:
    SwitchId looseSwitchId() {
        if (!loose_remote_id_) {
            loose_remote_id_ = catalog_.switches().looseRemoteId(ids_.remote_id, remote_storage_);
        }
        return {*loose_remote_id_, ids_.relay};
    }

    std::string_view looseCircuitId() {
        if (!loose_circuit_id_) {
            loose_circuit_id_ = looseId(ids_.circuit_id, circuit_storage_);
        }
        return *loose_circuit_id_;
    }

    /// The ids as they were sent come first, and then other spellings of them.
    const CatalogRule* findByIds(Rank rank) {
        const bool by_port = rank.kind == RuleKind::Port;
        const Rule exact{rank.kind, by_port ? ids_.circuit_id : std::string_view(),
                         ids_.switchId().only(rank.switch_by)};
        if (exact.switch_id.namedBy() != rank.switch_by) {
            return nullptr; // The packet lacks an id that rules of this rank name.
        }
        if (const CatalogRule* const rule = catalog_.findRule(RuleKey(exact))) {
            return rule;
        }
        const Rule loose{rank.kind, by_port ? looseCircuitId() : std::string_view(),
                         exact.switch_id.remote_id.empty() ? exact.switch_id
                                                           : looseSwitchId().only(rank.switch_by)};
        if (const LooseRule* const found = catalog_.findLooseRule(loose)) {
            guess_is_disputed_ = found->conflict;
            return &catalog_.rules()[found->rule];
        }
        return loose.value == exact.value && loose.switch_id == exact.switch_id
                   ? nullptr
                   : catalog_.findRule(RuleKey(loose));
    }

    /// A packet has one sender, so only the rank that names that switch can find a port.
    const CatalogRule* findByPortName(SwitchBy switch_by) {
        if (!sender_) {
            sender_ = catalog_.switches().senderOfLoose(looseSwitchId());
        }
        const Switch* const sender = *sender_;
        if (sender == nullptr) {
            return nullptr;
        }
        const SwitchId id = sender->id();
        if (id.namedBy() != switch_by) {
            return nullptr;
        }
        const std::string port = sender->style.keyIn(ids_.circuit_id);
        return catalog_.findRule(RuleKey({RuleKind::NamedPort, port, id}));
    }

    const CatalogRule* findByDeviceId(RuleKind kind) const {
        for (const DeviceId& id : DEVICE_IDS) {
            if (id.kind == kind && !(client_.*id.octets).empty()) {
                return catalog_.findRule(RuleKey({kind, client_.*id.octets}));
            }
        }
        return nullptr;
    }

    const CatalogRule* findByClass() const {
        for (const std::string& name : client_.classes) {
            const CatalogRule* rule = catalog_.findRule(RuleKey({RuleKind::Class, name}));
            if (const auto other = rule == nullptr ? otherSpellingOfClass(name) : std::nullopt) {
                rule = catalog_.findRule(RuleKey({RuleKind::Class, *other}));
            }
            if (rule != nullptr) {
                return rule;
            }
        }
        return nullptr;
    }

    const Catalog& catalog_;
    const ClientFacts& client_;
    const RelayIds& ids_;
    std::optional<std::string_view> loose_circuit_id_;
    std::optional<std::string_view> loose_remote_id_;
    std::optional<const Switch*> sender_;
    std::string circuit_storage_;
    std::string remote_storage_;
    bool guess_is_disputed_ = false;
};

Match byName(const Catalog& catalog, const std::string& name, bool from_shared_network) {
    const uint32_t location = catalog.findLocation(name);
    if (location == NONE) {
        return {Match::Status::UnknownName, NONE, nullptr, from_shared_network, name};
    }
    const bool sound = !catalog.locations()[location].payload.empty();
    return {sound ? Match::Status::Found : Match::Status::Broken,
            location,
            nullptr,
            from_shared_network,
            {}};
}

/// The longest prefix that holds all of `within`, and its length.
std::pair<const CatalogRule*, unsigned> findLongestPrefix(const Catalog& catalog,
                                                          const Prefix& within) {
    for (const unsigned length : catalog.prefixLengthsFor(within.address)) {
        const CatalogRule* const rule =
            length <= within.length ? catalog.findRule(RuleKey(Prefix{within.address, length}))
                                    : nullptr;
        if (rule != nullptr) {
            return {rule, length};
        }
    }
    return {nullptr, 0};
}

Match byPrefix(const Catalog& catalog, const std::optional<IpAddress>& address,
               const std::optional<Prefix>& subnet) {
    const std::optional<Prefix> within = address ? Prefix{*address, address->bits()} : subnet;
    if (!within) {
        return {};
    }
    const auto [prefix_rule, length] = findLongestPrefix(catalog, *within);
    // An address with no length stands for Kea's subnet, and competes with that subnet's length.
    if (subnet && catalog.has(RuleKind::NetworkStart) && length <= subnet->length) {
        if (const CatalogRule* const rule =
                findNetworkRule(catalog, {RuleKind::NetworkStart, subnet->first().octets()})) {
            Match match = byRule(catalog, *rule);
            if (prefix_rule != nullptr && length == subnet->length &&
                (prefix_rule->location != rule->location || prefix_rule->conflict)) {
                match.status = Match::Status::Conflict;
            }
            return match;
        }
    }
    return prefix_rule != nullptr ? byRule(catalog, *prefix_rule) : Match();
}

} // namespace

std::optional<Match> matchClient(const Catalog& catalog, const ClientFacts& client) {
    if (!catalog.hasClientRules()) {
        return std::nullopt;
    }
    RuleFinder finder(catalog, client);
    for (const Rank& rank : RANKING) {
        const CatalogRule* const rule =
            catalog.has(rank.kind, rank.switch_by) ? finder.find(rank) : nullptr;
        if (rule != nullptr) {
            return byRule(catalog, *rule, finder.guessIsDisputed());
        }
    }
    return std::nullopt;
}

Match matchNetwork(const Catalog& catalog, const ClientFacts& client, const SubnetFacts& subnet) {
    if (subnet.subnet_location) {
        return byName(catalog, *subnet.subnet_location, false);
    }
    if (Match found = byPrefix(catalog, client.address, subnet.prefix); found.rule != nullptr) {
        return found;
    }
    if (subnet.network_location) {
        return byName(catalog, *subnet.network_location, true);
    }
    const CatalogRule* const fallback = findNetworkRule(catalog, Rule());
    if (fallback == nullptr) {
        return {};
    }
    if (catalog.isDefaultSuspended()) {
        return {Match::Status::DefaultSuspended, NONE, nullptr, false, {}};
    }
    return byRule(catalog, *fallback);
}

} // namespace civic
