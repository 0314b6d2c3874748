#include "match/match.h"

#include "base/hex.h"
#include "base/text.h"
#include "model/class_names.h"
#include "ports/ids.h"
#include "ports/ranges.h"

namespace civic {
namespace {

const CatalogRule* find(const Catalog& catalog, const Rule& rule) {
    return catalog.shapes.hasLike(rule) ? catalog.findRule(RuleKey(rule)) : nullptr;
}

Match byRule(const Catalog& catalog, const CatalogRule& rule, bool conflict = false) {
    Match::Status status = Match::Status::Found;
    if (rule.conflict || conflict) {
        status = Match::Status::Conflict;
    } else if (catalog.locations[rule.location].payload.empty()) {
        status = Match::Status::Broken;
    }
    return {status, rule.location, &rule, false, {}};
}

/// Looks for one client's port and switch rules. Its ids are decoded only if that is needed, and
/// then once.
class RelayFinder {
public:
    RelayFinder(const Catalog& catalog, const RelayIds& ids) : catalog_(catalog), ids_(ids) {}

    /// The rule that names more wins, and remote-id before relay. A named port comes just after the
    /// circuit-id rules that name its switch.
    const CatalogRule* findPort() {
        if (ids_.circuit_id.empty()) {
            return nullptr;
        }
        const CatalogRule* rule = findByRemoteId(RuleKind::Port);
        if (rule != nullptr) {
            return rule;
        }
        const Switch* const sender = catalog_.has(RuleKind::NamedPort)
                                         ? catalog_.switches.sending(looseRemoteId(), ids_.relay)
                                         : nullptr;
        const bool by_relay_alone =
            sender != nullptr && sender->cells.remote_id.empty() && !sender->isKnownByName();
        rule = by_relay_alone ? nullptr : findNamed(sender);
        rule = rule != nullptr ? rule : findByIds(RuleKind::Port, false, true);
        rule = rule == nullptr && by_relay_alone ? findNamed(sender) : rule;
        return rule != nullptr ? rule : findByIds(RuleKind::Port, false, false);
    }

    const CatalogRule* findSwitch() {
        const CatalogRule* const rule = findByRemoteId(RuleKind::Switch);
        return rule != nullptr ? rule : findByIds(RuleKind::Switch, false, true);
    }

    /// Whether the rule was found by a loose form that a rule for another place has too.
    bool guessIsDisputed() const { return guess_is_disputed_; }

private:
    std::string_view looseRemoteId() {
        if (!loose_remote_id_) {
            loose_remote_id_ = catalog_.switches.looseRemoteId(ids_.remote_id, remote_storage_);
        }
        return *loose_remote_id_;
    }

    std::string_view looseCircuitId() {
        if (!loose_circuit_id_) {
            loose_circuit_id_ = looseId(ids_.circuit_id, circuit_storage_);
        }
        return *loose_circuit_id_;
    }

    const CatalogRule* findNamed(const Switch* sender) const {
        if (sender == nullptr) {
            return nullptr;
        }
        const std::string port = sender->style.keyIn(ids_.circuit_id);
        Rule rule = Rule::fromKey(sender->identity);
        rule.kind = RuleKind::NamedPort;
        rule.fields[0] = port;
        return find(catalog_, rule);
    }

    const CatalogRule* findByRemoteId(RuleKind kind) {
        if (!catalog_.has(kind) || ids_.remote_id.empty()) {
            return nullptr;
        }
        const CatalogRule* const rule = findByIds(kind, true, true);
        return rule != nullptr ? rule : findByIds(kind, true, false);
    }

    /// Within one rank, an exact match wins.
    const CatalogRule* findByIds(RuleKind kind, bool by_remote_id, bool by_relay) {
        const bool by_port = kind == RuleKind::Port;
        const std::string_view nothing;
        const Rule exact{kind,
                         {by_port ? ids_.circuit_id : nothing,
                          by_remote_id ? ids_.remote_id : nothing,
                          by_relay ? ids_.relay : nothing}};
        if ((by_relay && ids_.relay.empty()) || !catalog_.shapes.hasLike(exact)) {
            return nullptr;
        }
        if (const CatalogRule* const rule = catalog_.findRule(RuleKey(exact))) {
            return rule;
        }
        const Rule loose{kind,
                         {by_port ? looseCircuitId() : nothing,
                          by_remote_id ? looseRemoteId() : nothing, exact.fields[2]}};
        if (const LooseRule* const found =
                catalog_.loose_rules.empty() ? nullptr : catalog_.findLooseRule(RuleKey(loose))) {
            guess_is_disputed_ = found->conflict;
            return &catalog_.rules[found->rule];
        }
        return loose.fields != exact.fields ? catalog_.findRule(RuleKey(loose)) : nullptr;
    }

    const Catalog& catalog_;
    const RelayIds& ids_;
    std::optional<std::string_view> loose_circuit_id_;
    std::optional<std::string_view> loose_remote_id_;
    std::string circuit_storage_;
    std::string remote_storage_;
    bool guess_is_disputed_ = false;
};

const CatalogRule* findByClass(const Catalog& catalog, const std::string& name) {
    const CatalogRule* const rule = find(catalog, {RuleKind::Class, {name}});
    if (rule != nullptr || !catalog.has(RuleKind::Class)) {
        return rule;
    }
    const std::optional<std::string> other = otherSpellingOfClass(name);
    return other ? find(catalog, {RuleKind::Class, {*other}}) : nullptr;
}

const CatalogRule* findByDevice(const Catalog& catalog, const ClientFacts& client) {
    const CatalogRule* rule = nullptr;
    if (!client.hw_address.empty()) {
        rule = find(catalog, {RuleKind::HwAddress, {client.hw_address}});
    }
    if (rule == nullptr && !client.duid.empty()) {
        rule = find(catalog, {RuleKind::Duid, {client.duid}});
    }
    for (auto name = client.classes.begin(); rule == nullptr && name != client.classes.end();
         ++name) {
        rule = findByClass(catalog, *name);
    }
    return rule;
}

Match byName(const Catalog& catalog, const std::string& name, bool from_shared_network) {
    const uint32_t location = catalog.findLocation(name);
    if (location == NONE) {
        return {Match::Status::UnknownName, NONE, nullptr, from_shared_network, name};
    }
    const bool sound = !catalog.locations[location].payload.empty();
    return {sound ? Match::Status::Found : Match::Status::Broken,
            location,
            nullptr,
            from_shared_network,
            {}};
}

/// The longest prefix that holds all of `within`, and its length.
std::pair<const CatalogRule*, unsigned> findLongestPrefix(const Catalog& catalog,
                                                          const Prefix& within) {
    for (const unsigned length : catalog.prefix_lengths[within.address.isV4() ? 1 : 0]) {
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
                find(catalog, {RuleKind::NetworkStart, {subnet->first().octets()}})) {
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
    add("hw-address", toHex(hw_address, ":"));
    add("duid", toHex(duid, ":"));
    for (const std::string& name : classes) {
        parts.push_back("class=" + quote(name));
    }
    return join(parts, " ");
}

bool Match::byPort() const {
    return isBy(RuleKind::Port) || isBy(RuleKind::NamedPort);
}

std::vector<std::pair<std::string, std::string>> PortName::members() const {
    std::vector<std::pair<std::string, std::string>> known;
    for (const auto& [key, value] : {std::pair("switch", switch_name), std::pair("port", port)}) {
        if (!value.empty()) {
            known.emplace_back(key, value);
        }
    }
    return known;
}

PortName nameOfPort(const Catalog& catalog, const RelayIds& ids) {
    std::string storage;
    const Switch* const sender =
        catalog.switches.sending(catalog.switches.looseRemoteId(ids.remote_id, storage), ids.relay);
    if (sender == nullptr || sender->disputed) {
        return {};
    }
    const std::string port = sender->portIn(ids.circuit_id);
    // A device can send any id, and its name must not read back as a range or as another port.
    // A wiremap cannot escape a name, so one that could reorder a line is left to the id in hex.
    const bool sound = !port.empty() && printable(port) == port && spellPort(port) == port &&
                       sender->style.read(port).key == sender->style.keyIn(ids.circuit_id);
    return {sender->cells.name, sound ? port : ""};
}

std::string describe(const Catalog& catalog, const ClientFacts& client) {
    std::string text = client.text();
    for (const auto& [key, value] : nameOfPort(catalog, client.ids).members()) {
        text += " " + key + "=" + quote(value);
    }
    return text;
}

std::optional<Match> matchClient(const Catalog& catalog, const ClientFacts& client) {
    if (!catalog.hasClientRules()) {
        return std::nullopt;
    }
    RelayFinder finder(catalog, client.ids);
    const CatalogRule* rule = finder.findPort();
    rule = rule != nullptr ? rule : findByDevice(catalog, client);
    rule = rule != nullptr ? rule : finder.findSwitch();
    return rule != nullptr ? std::optional(byRule(catalog, *rule, finder.guessIsDisputed()))
                           : std::nullopt;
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
    const CatalogRule* const fallback = find(catalog, Rule());
    if (fallback == nullptr) {
        return {};
    }
    if (catalog.default_suspended) {
        return {Match::Status::DefaultSuspended, NONE, nullptr, false, {}};
    }
    return byRule(catalog, *fallback);
}

std::string ruleText(const Catalog& catalog, const Match& match) {
    if (match.rule != nullptr) {
        return catalog.spelt(*match.rule).text();
    }
    return match.from_shared_network ? "user-context of the shared network"
                                     : "user-context of the subnet";
}

std::string sourceText(const Catalog& catalog, const Match& match) {
    return catalog
        .place(match.rule != nullptr ? match.rule->source
                                     : catalog.locations[match.location].source)
        .text();
}

std::string explain(const Catalog& catalog, const Match& match) {
    switch (match.status) {
    case Match::Status::NoRule:
        return "no address: no rule matches";
    case Match::Status::DefaultSuspended:
        return "no address: no rule matches, and the default is suspended while a file or rule "
               "cannot be read";
    case Match::Status::DefaultYields:
        return "no address: only the default matches, and it yields to Kea's option-data";
    case Match::Status::IdsUnknown:
        return "no address: its lease cannot be read";
    case Match::Status::UnknownName:
        return "no address: the " + ruleText(catalog, match) + " names the location " +
               quote(match.name) + ", which does not exist";
    default:
        break;
    }
    const std::string rule = ruleText(catalog, match) + " (" + sourceText(catalog, match) + ")";
    const std::string location = quote(catalog.locations[match.location].id);
    if (match.status == Match::Status::Conflict) {
        return "no address: the rule " + rule +
               " is in two locations, or its port cannot be told from another";
    }
    if (match.status == Match::Status::Broken) {
        return "no address: " + rule + " leads to " + location + ", which has an error";
    }
    return "location " + location + " by " + rule;
}

} // namespace civic
