#include "catalog/match.h"

#include "base/hex.h"
#include "base/text.h"

namespace civic {
namespace {

const CatalogRule* find(const Catalog& catalog, const Rule& rule) {
    return catalog.shapes.hasLike(rule) ? catalog.findRule(RuleKey(rule)) : nullptr;
}

/// The rule that names more wins, and remote-id before relay.
const CatalogRule* findBySwitch(const Catalog& catalog, RuleKind kind, std::string_view circuit_id,
                                const RelayIds& ids) {
    if (!catalog.has(kind)) {
        return nullptr;
    }
    for (const auto& [by_remote_id, by_relay] : {std::pair(true, true), std::pair(true, false),
                                                 std::pair(false, true), std::pair(false, false)}) {
        if ((by_remote_id && ids.remote_id.empty()) || (by_relay && ids.relay.empty())) {
            continue;
        }
        const Rule rule{kind,
                        {circuit_id, by_remote_id ? ids.remote_id : std::string_view(),
                         by_relay ? ids.relay : std::string_view()}};
        if (const CatalogRule* const found = find(catalog, rule)) {
            return found;
        }
    }
    return nullptr;
}

const CatalogRule* findByClient(const Catalog& catalog, const ClientFacts& client) {
    const CatalogRule* rule =
        findBySwitch(catalog, RuleKind::Port, client.ids.circuit_id, client.ids);
    if (rule == nullptr && !client.hw_address.empty()) {
        rule = find(catalog, {RuleKind::HwAddress, {client.hw_address}});
    }
    if (rule == nullptr && !client.duid.empty()) {
        rule = find(catalog, {RuleKind::Duid, {client.duid}});
    }
    for (auto name = client.classes.begin(); rule == nullptr && name != client.classes.end();
         ++name) {
        rule = find(catalog, {RuleKind::Class, {*name}});
    }
    return rule != nullptr ? rule : findBySwitch(catalog, RuleKind::Switch, {}, client.ids);
}

Match byRule(const Catalog& catalog, const CatalogRule& rule) {
    Match::Status status = Match::Status::Found;
    if (rule.conflict) {
        status = Match::Status::Conflict;
    } else if (catalog.locations[rule.location].payload.empty()) {
        status = Match::Status::Broken;
    }
    return {status, rule.location, &rule, false, {}};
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

std::optional<Match> matchClient(const Catalog& catalog, const ClientFacts& client) {
    const CatalogRule* const rule =
        catalog.hasClientRules() ? findByClient(catalog, client) : nullptr;
    return rule != nullptr ? std::optional(byRule(catalog, *rule)) : std::nullopt;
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
    const CatalogRule* const fallback = client.has_option_data ? nullptr : find(catalog, Rule());
    if (fallback == nullptr) {
        return {};
    }
    if (catalog.default_suspended) {
        return {Match::Status::DefaultSuspended, NONE, nullptr, false, {}};
    }
    return byRule(catalog, *fallback);
}

std::string ruleText(const Match& match) {
    if (match.rule != nullptr) {
        return Rule::fromKey(match.rule->key).text();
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
    case Match::Status::UnknownName:
        return "no address: the " + ruleText(match) + " names the location " + quote(match.name) +
               ", which does not exist";
    default:
        break;
    }
    const std::string rule = ruleText(match) + " (" + sourceText(catalog, match) + ")";
    const std::string location = quote(catalog.locations[match.location].id);
    if (match.status == Match::Status::Conflict) {
        return "no address: the rule " + rule + " is in two locations";
    }
    if (match.status == Match::Status::Broken) {
        return "no address: " + rule + " leads to " + location + ", which has an error";
    }
    return "location " + location + " by " + rule;
}

} // namespace civic
