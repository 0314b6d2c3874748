#include "kea/import/rule_plan.h"

#include "base/text.h"
#include "kea/import/rule_reach.h"

#include <algorithm>
#include <iterator>

namespace civic {
namespace {

std::string keyOf(const Prefix& prefix) {
    return std::string(RuleKey(prefix).view());
}

/// The keys of the fewest prefix rules that make up the range. Each prefix is longer than `subnet`,
/// so that it outranks the subnet's rule.
std::vector<std::string> keysCovering(const AddressRange& range, const Prefix& subnet) {
    std::vector<std::string> keys;
    for (IpAddress start = range.first;;) {
        Prefix piece{start, std::min(subnet.length + 1, start.bits())};
        while (piece.first() != start || range.last < piece.last()) {
            ++piece.length;
        }
        keys.push_back(keyOf(piece));
        if (piece.last() == range.last) {
            return keys;
        }
        start = successor(piece.last());
    }
}

class Planner {
public:
    Planner(const OptionLevels& levels, Diagnostics& diagnostics)
        : levels_(levels), diagnostics_(diagnostics), reach_(levels, keys_) {}

    std::vector<PlannedRule> run() {
        for (const ServerLevel& server : levels_.servers) {
            planHosts(server.hosts);
            for (const SubnetLevel& subnet : server.subnets) {
                planHosts(subnet.hosts);
            }
        }
        planClasses();
        for (const ServerLevel& server : levels_.servers) {
            for (const SubnetLevel& subnet : server.subnets) {
                planSubnet(server, subnet);
            }
        }
        planDefault();
        for (const GivenAddress& given : levels_.givens) {
            if (!given.payload.empty() && !given.is_refused && seen_.count(&given) == 0) {
                diagnostics_.warn(Warning::IgnoredContent, given.origin.place(), [] {
                    return "this address needs no rule, as Kea's other settings decide for all its "
                           "clients; remove it, or give its location a rule";
                });
            }
        }
        return std::move(rules_);
    }

private:
    void add(const std::string& key, const GivenAddress& given) {
        seen_.insert(&given);
        if (keys_.insert(key).second) {
            rules_.push_back({key, &given});
        }
    }

    /// Reports that some clients would lose this address, once for each address. One with no
    /// payload is passed over, since it was reported when it was read.
    void reportLost(const GivenAddress& given, const std::string& why) {
        seen_.insert(&given);
        if (!given.payload.empty() && lost_.insert(&given).second) {
            diagnostics_.error(given.origin.place(), why);
        }
    }

    void leaveOut(const GivenAddress& given, const std::string& key, const ImportConflict& conflict,
                  const std::string& fix = "settle that one first") {
        reportLost(given, "the rule " + Rule::fromKey(key).text() + " is left out, as it " +
                              conflict.text() + "; " + fix);
    }

    void planHosts(const HostLevels& hosts) {
        for (const HostLevel& host : hosts.all) {
            if (host.given != nullptr && !host.rule.empty() &&
                !reach_.conflictOfHost(host).found()) {
                add(host.rule, *host.given);
            }
        }
    }

    /// Leaving one class out may force another out, so this repeats until no more are left out.
    void planClasses() {
        std::vector<std::pair<std::string, const GivenAddress*>> wanted;
        for (const ServerLevel& server : levels_.servers) {
            const bool is_reached =
                std::any_of(server.subnets.begin(), server.subnets.end(),
                            [](const SubnetLevel& subnet) { return subnet.own == nullptr; });
            std::copy_if(server.classes.begin(), server.classes.end(), std::back_inserter(wanted),
                         [&](const auto& each) { return is_reached && each.second != nullptr; });
        }
        std::set<std::string> left_out;
        for (size_t before = SIZE_MAX; before != left_out.size();) {
            before = left_out.size();
            for (const auto& [name, given] : wanted) {
                if (parseField("class", name).octets != name) {
                    reportLost(*given, "a rule cannot hold the class's name " + quote(name) +
                                           "; rename it");
                    left_out.insert(name);
                } else if (const ImportConflict conflict =
                               reach_.conflictOfClass(name, *given, left_out);
                           conflict.found()) {
                    leaveOut(*given, classKey(name), conflict,
                             "a class rule holds everywhere, above any subnet's, so add it only if "
                             "all its members are at this address");
                    left_out.insert(name);
                }
            }
        }
        for (const auto& [name, given] : wanted) {
            if (left_out.count(name) == 0) {
                add(classKey(name), *given);
            }
        }
    }

    /// Adds all of `keys` or none.
    bool tryRules(const std::vector<std::string>& keys, const GivenAddress& given,
                  const std::vector<const GivenAddress*>& reached) {
        ImportConflict conflict(given);
        conflict.meet(&given);
        conflict.meetAll(reached);
        if (conflict.found()) {
            leaveOut(given, keys.front(), conflict);
            return false;
        }
        for (const std::string& key : keys) {
            add(key, given);
        }
        return true;
    }

    /// Gives each reservation that has no client or port rule a prefix rule for its reserved IP
    /// address. Returns those that cannot have that either, each as a pool of one address.
    std::vector<PoolLevel> planReserved(const ServerLevel& server, const SubnetLevel& subnet,
                                        const std::vector<const GivenAddress*>& overrides) {
        std::multimap<IpAddress, const GivenAddress*> holders;
        for (const HostLevel& host : subnet.hosts.all) {
            for (const IpAddress& address : host.addresses) {
                holders.emplace(address, host.given);
            }
        }
        std::vector<PoolLevel> without_rule;
        for (const HostLevel& host : subnet.hosts.all) {
            for (const IpAddress& address :
                 reach_.lacksRule(host) ? host.addresses : std::vector<IpAddress>()) {
                std::vector<const GivenAddress*> reached = overrides;
                for (auto [each, end] = holders.equal_range(address); each != end; ++each) {
                    reached.push_back(each->second != nullptr ? each->second
                                      : subnet.own != nullptr ? subnet.own
                                                              : server.global);
                }
                if (!tryRules({keyOf({address, address.bits()})}, *host.given, reached)) {
                    without_rule.push_back({{address, address}, host.given});
                } else if (!address.isV4()) {
                    diagnostics_.warn(Warning::IgnoredContent, host.given->origin.place(), [] {
                        return "the rule names the reserved IP address, so a message without it, "
                               "as an Information-request, gets the subnet's address; use a client "
                               "rule if the device never moves";
                    });
                }
            }
        }
        return without_rule;
    }

    void reportUnplaced(const ServerLevel& server, const SubnetLevel& subnet,
                        const std::vector<const GivenAddress*>& unplaced) {
        for (const GivenAddress* const given : unplaced) {
            ImportConflict conflict(*given);
            conflict.meetUnreserved(server, subnet);
            seen_.insert(given);
            if (!conflict.found() || lost_.count(given) != 0) {
                // Its clients get the same address without it, or it has been reported.
                continue;
            }
            std::string why = "no rule matches by a delegated prefix; move this address to the "
                              "subnet, or write client or port rules";
            forEachHost(server, subnet, [&](const HostLevel& host) {
                if (host.given == given && host.rule.empty()) {
                    why = "no rule matches by this reservation's identifier; reserve an IP address "
                          "for it in its subnet, or write a client or port rule";
                } else if (host.given == given) {
                    why = "the rule " + Rule::fromKey(host.rule).text() +
                          " is left out, as it holds in every subnet and protocol, and " +
                          reach_.conflictOfHost(host).text() +
                          "; add it if this address is true there too, or reserve an IP address in "
                          "the subnet";
                }
            });
            reportLost(*given, why);
        }
    }

    void planSubnet(const ServerLevel& server, const SubnetLevel& subnet) {
        std::vector<const GivenAddress*> anywhere = reach_.overridesIn(subnet);
        const std::vector<PoolLevel> hosts_without_rule = planReserved(server, subnet, anywhere);
        const std::vector<const GivenAddress*> unplaced = reach_.unplacedIn(server, subnet);
        reportUnplaced(server, subnet, unplaced);
        anywhere.insert(anywhere.end(), unplaced.begin(), unplaced.end());

        std::vector<const GivenAddress*> in_subnet = anywhere;
        for (const PoolLevel& pool : subnet.pools) {
            std::vector<const GivenAddress*> in_pool = anywhere;
            for (const PoolLevel& host : hosts_without_rule) {
                if (pool.range.holds(host.range.first)) {
                    in_pool.push_back(host.given);
                }
            }
            if (!tryRules(keysCovering(pool.range, subnet.prefix), *pool.given, in_pool)) {
                in_subnet.push_back(pool.given);
            }
        }
        for (const PoolLevel& host : hosts_without_rule) {
            in_subnet.push_back(host.given);
        }
        reach_.addClassesWithoutRule(server, subnet, in_subnet);
        if (const GivenAddress* const given = subnet.own != nullptr ? subnet.own : server.global) {
            tryRules({keyOf(subnet.prefix)}, *given, in_subnet);
        }
    }

    /// Replaces the rules for the global address with one default, if every server has the same.
    /// After any error there is no default, since it would catch the clients of whatever was left
    /// out, once their option-data is removed.
    void planDefault() {
        const GivenAddress* const first = levels_.servers.front().global;
        if (first == nullptr || diagnostics_.errorCount() != 0) {
            return;
        }
        ImportConflict conflict(*first);
        std::set<const GivenAddress*> globals;
        for (const ServerLevel& server : levels_.servers) {
            conflict.meet(server.global);
            globals.insert(server.global);
        }
        if (!conflict.found()) {
            rules_.erase(std::remove_if(rules_.begin(), rules_.end(),
                                        [&](const PlannedRule& rule) {
                                            return globals.count(rule.given) != 0;
                                        }),
                         rules_.end());
            seen_.merge(globals);
            add(std::string(RuleKey(Rule()).view()), *first);
        }
    }

    const OptionLevels& levels_;
    Diagnostics& diagnostics_;
    std::vector<PlannedRule> rules_;
    std::set<std::string> keys_;
    RuleReach reach_;
    std::set<const GivenAddress*> seen_; ///< The addresses that some client gets.
    /// Those that reportLost() has reported.
    std::set<const GivenAddress*> lost_;
};

} // namespace

std::vector<PlannedRule> planRules(const OptionLevels& levels, Diagnostics& diagnostics) {
    return Planner(levels, diagnostics).run();
}

} // namespace civic
