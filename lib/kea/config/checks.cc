#include "kea/config/checks.h"

#include "base/text.h"
#include "kea/config/classes.h"
#include "kea/config/option_data.h"
#include "match/explain.h"
#include "match/lookup.h"

#include <algorithm>

namespace civic {
namespace {

/// A set of addresses, as sorted ranges that do not touch.
class AddressSet {
public:
    explicit AddressSet(std::vector<AddressRange> ranges) {
        std::sort(ranges.begin(), ranges.end(),
                  [](const auto& a, const auto& b) { return a.first < b.first; });
        for (const AddressRange& range : ranges) {
            if (!ranges_.empty() && !(successor(ranges_.back().last) < range.first)) {
                ranges_.back().last = std::max(ranges_.back().last, range.last);
            } else {
                ranges_.push_back(range);
            }
        }
    }

    bool overlaps(const AddressRange& range) const {
        const auto next = reaching(range.first);
        return next != ranges_.end() && !(range.last < next->first);
    }

    bool covers(const AddressRange& range) const {
        const auto next = reaching(range.first);
        return next != ranges_.end() && !(range.first < next->first) && !(next->last < range.last);
    }

private:
    /// The first range that ends at or after the address.
    std::vector<AddressRange>::const_iterator reaching(const IpAddress& address) const {
        return std::partition_point(ranges_.begin(), ranges_.end(), [&](const AddressRange& range) {
            return range.last < address;
        });
    }

    std::vector<AddressRange> ranges_;
};

AddressRange rangeOf(const Prefix& prefix) {
    return {prefix.first(), prefix.last()};
}

AddressSet addressesWithRules(const Catalog& catalog) {
    std::vector<AddressRange> ranges;
    for (const CatalogRule& each : catalog.rules()) {
        if (const Rule rule = Rule::fromKey(each.key); rule.kind == RuleKind::Prefix) {
            ranges.push_back(rangeOf(rule.prefix()));
        }
    }
    return AddressSet(std::move(ranges));
}

void warnOfRelayClass(const Rule& rule, Place place, const KeaConfig& kea,
                      Diagnostics& diagnostics) {
    if (const RelayNeed* const need = findRelayNeed(kea.relay_classes, rule.value)) {
        diagnostics.warn(Warning::ClassNeedsRelay, place, [&] {
            return "the rule " + rule.text() + " names a class that " + need->cause + " (" +
                   need->origin.place().text() +
                   "), and a unicast renewal bypasses the relay, so its clients may then get "
                   "another address; use a port or switch rule, which the lease remembers";
        });
    }
}

void checkRules(const Catalog& catalog, const KeaConfig& kea, Diagnostics& diagnostics) {
    std::vector<AddressRange> ranges;
    std::set<IpAddress> starts;
    for (const KeaSubnet& subnet : kea.subnets) {
        ranges.push_back(rangeOf(subnet.prefix));
        starts.insert(subnet.prefix.first());
    }
    const AddressSet served(std::move(ranges));
    for (const CatalogRule& each : catalog.rules()) {
        const Rule rule = Rule::fromKey(each.key);
        const char* cause = nullptr;
        if (rule.kind == RuleKind::Class) {
            const bool defined =
                isBuiltInClass(rule.value) || kea.classes.count(std::string(rule.value)) != 0;
            cause = defined ? nullptr : "names a class that Kea's configuration lacks";
            warnOfRelayClass(rule, catalog.place(each.source), kea, diagnostics);
        } else if (rule.kind == RuleKind::Prefix || rule.kind == RuleKind::NetworkStart) {
            const IpAddress address(rule.value);
            const bool matches = rule.kind == RuleKind::Prefix
                                     ? served.overlaps(rangeOf(rule.prefix()))
                                     : starts.count(address) != 0;
            cause = matches || kea.families.count(address.isV4() ? 4 : 6) == 0
                        ? nullptr
                        : "matches no subnet of Kea's";
        }
        if (cause != nullptr) {
            diagnostics.warn(Warning::UnmatchedRule, catalog.place(each.source), [&] {
                return "the rule " + rule.text() + " " + cause + "; correct it or remove it";
            });
        }
    }
}

class SubnetChecks {
public:
    SubnetChecks(const Catalog& catalog, const KeaConfig& kea, Diagnostics& diagnostics)
        : catalog_(catalog), kea_(kea), diagnostics_(diagnostics),
          ruled_(addressesWithRules(catalog)) {}

    void check(const KeaSubnet& subnet) {
        ClientFacts anyone;
        anyone.classes = {CLASS_OF_ALL};
        const OptionData for_anyone = optionDataFor(kea_, &subnet, anyone);
        GivenFacts facts(subnet.facts(), for_anyone);
        // The question is whether the subnet itself has a location, so the client is in no class,
        // not even ALL.
        const Match whole = decide(catalog_, {}, facts).match;
        const AddressRange range = rangeOf(subnet.prefix);
        const bool partly = ruled_.overlaps(range);
        const bool pools_covered =
            subnet.pools.empty()
                ? ruled_.covers(range)
                : std::all_of(subnet.pools.begin(), subnet.pools.end(),
                              [&](const KeaPool& pool) { return ruled_.covers(pool.range); });
        if ((whole.status == Match::Status::NoRule ||
             whole.status == Match::Status::DefaultYields) &&
            !pools_covered) {
            diagnostics_.warn(Warning::SubnetWithoutLocation, subnet.origin.place(), [&] {
                return std::string(partly ? "part of " : "") + "the subnet " +
                       subnet.prefix.text() + " has no location" +
                       (for_anyone.address ? " but its option-data" : "") +
                       "; add a subnet rule, or civic-location to its user-context";
            });
        }
        if (whole.status == Match::Status::Conflict && !whole.rule->conflict) {
            diagnostics_.error(catalog_.place(whole.rule->source),
                               "the rule " + ruleText(catalog_, whole) + " means Kea's " +
                                   subnet.prefix.text() +
                                   ", which another location has as a prefix; keep one, or its "
                                   "clients get no address");
        }
        // The default gives way to option-data, so it replaces nothing.
        if (partly ||
            (whole.status == Match::Status::Found && ruleText(catalog_, whole) != Rule().text())) {
            const std::string clients =
                "clients in " + subnet.prefix.text() + " that have a location";
            warnOfInherited(subnet, clients);
            for (const KeaPool& pool : subnet.pools) {
                warnOfReplacing(pool.options, clients);
            }
            warnOfReplacing(subnet.prefix_pool_options, clients);
            for (const auto& [identifier, options] : subnet.reservations) {
                warnOfReplacing(options, clients);
            }
        } else if (catalog_.hasClientRules()) {
            warnOfInherited(subnet, "clients that match a port, client, class or switch rule");
        }
    }

    void warnOfReplacing(const OptionEntries& options, const std::string& clients) {
        for (const OptionEntry& option : options) {
            warnOfReplacing(option, clients);
        }
    }

private:
    /// Warns of the subnet's entries, then its shared network's, then its server's. It stops at the
    /// first address that is for every client, since Kea sends none of the later ones.
    void warnOfInherited(const KeaSubnet& subnet, const std::string& clients) {
        for (const OptionEntries* const options :
             {&subnet.options, &kea_.servers[subnet.server].options}) {
            for (const OptionEntry& option : *options) {
                warnOfReplacing(option, clients);
                if (option.is_address && option.classes.empty()) {
                    return;
                }
            }
        }
    }

    void warnOfReplacing(const OptionEntry& option, const std::string& clients) {
        const ConfigOrigin& origin = option.origin;
        if (option.is_address && reported_.emplace(origin.file, origin.line).second) {
            diagnostics_.warn(Warning::ReplacedOptionData, origin.place(), [&] {
                return "this option-data will be replaced for " + clients +
                       "; compare it with kea-civic decode, then remove it";
            });
        }
    }

    const Catalog& catalog_;
    const KeaConfig& kea_;
    Diagnostics& diagnostics_;
    AddressSet ruled_;
    std::set<std::pair<std::string, uint32_t>> reported_;
};

} // namespace

void warnOfUnused(const Catalog& catalog, const KeaConfig& kea, Diagnostics& diagnostics) {
    const std::set<std::string, std::less<>> named = kea.namedLocations();
    for (const Entry& location : catalog.locations()) {
        if (location.rule_count == 0 && !location.has_children && !location.payload.empty() &&
            named.count(location.id.view()) == 0) {
            diagnostics.warn(Warning::UnusedLocation, catalog.place(location.source), [&] {
                return "nothing uses " + quote(location.id) +
                       "; give it a rule, or name it as a parent or in Kea's user-context" +
                       (kea.families.empty() ? " (which --kea-config would show)" : "");
            });
        }
    }
}

void checkAgainstKea(const Catalog& catalog, const KeaConfig& kea, Diagnostics& diagnostics) {
    if (kea.families.empty()) {
        return;
    }
    for (const NamedLocation& named : kea.names) {
        if (catalog.findLocation(named.name) == NONE) {
            diagnostics.error(
                named.origin.place(),
                "user-context names the location " + quote(named.name) +
                    ", which does not exist, so its clients get no address; correct the name");
        }
    }
    checkRules(catalog, kea, diagnostics);
    SubnetChecks subnets(catalog, kea, diagnostics);
    for (const KeaSubnet& subnet : kea.subnets) {
        subnets.check(subnet);
    }
    for (const KeaServer& server : kea.servers) {
        const std::string clients = "its clients that have a location";
        for (const auto& [name, options] : server.class_options) {
            subnets.warnOfReplacing(options, clients);
        }
        for (const auto& [identifier, options] : server.reservations) {
            subnets.warnOfReplacing(options, clients);
        }
    }
    for (const ConfigOrigin& origin :
         catalog.hasRelayRules() ? kea.unicast_options : std::vector<ConfigOrigin>()) {
        diagnostics.warn(Warning::ServerUnicast, origin.place(), [] {
            return "the unicast option lets a new client request its lease past the relay, so that "
                   "its port is not known; remove it";
        });
    }
}

} // namespace civic
