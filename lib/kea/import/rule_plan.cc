#include "kea/import/rule_plan.h"

#include "base/text.h"
#include "kea/config/classes.h"
#include "kea/import/import_conflict.h"

namespace civic {
namespace {

std::string keyOf(const Prefix& prefix) {
    return std::string(RuleKey(prefix).view());
}

std::string classKey(const std::string& name) {
    return std::string(RuleKey({RuleKind::Class, {name}}).view());
}

/// The fewest prefixes that make up the range, each longer than `subnet` to outrank its rule.
std::vector<std::string> keysOf(const AddressRange& range, const Prefix& subnet) {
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
    Planner(const HandWritten& hex, Diagnostics& diagnostics)
        : hex_(hex), diagnostics_(diagnostics) {}

    std::vector<PlannedRule> run() {
        for (const HexServer& server : hex_.servers) {
            planHosts(server.hosts);
            for (const HexSubnet& subnet : server.subnets) {
                planHosts(subnet.hosts);
            }
        }
        planClasses();
        for (const HexServer& server : hex_.servers) {
            for (const HexSubnet& subnet : server.subnets) {
                planSubnet(server, subnet);
            }
        }
        planDefault();
        for (const Given& given : hex_.givens) {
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
    void add(const std::string& key, const Given& given) {
        seen_.insert(&given);
        if (keys_.insert(key).second) {
            rules_.push_back({key, &given});
        }
    }

    /// Said once for each address. One that is not known has been reported already.
    void lose(const Given& given, const std::string& why) {
        seen_.insert(&given);
        if (!given.payload.empty() && lost_.insert(&given).second) {
            diagnostics_.error(given.origin.place(), why);
        }
    }

    void leaveOut(const Given& given, const std::string& key, const Rival& rival,
                  const std::string& fix = "settle that one first") {
        lose(given, "the rule " + Rule::fromKey(key).text() + " is left out, as it " +
                        rival.text() + "; " + fix);
    }

    /// Whether it gives something that no rule for its identifier gives.
    bool isOpen(const HexHost& host) const {
        return host.given != nullptr && keys_.count(host.rule) == 0;
    }

    template <typename Visit>
    void forEachHost(const HexServer& server, const HexSubnet& subnet, Visit visit) const {
        std::for_each(subnet.hosts.all.begin(), subnet.hosts.all.end(), visit);
        if (subnet.has_global_hosts) {
            std::for_each(server.hosts.all.begin(), server.hosts.all.end(), visit);
        }
    }

    /// The device, or whoever is at the port, may turn up in any subnet.
    Rival rivalOfHost(const HexHost& host) const {
        Rival rival(*host.given);
        rival.meet(host.given);
        for (const HexServer& server : hex_.servers) {
            for (auto subnet = server.subnets.begin();
                 !rival.found() && subnet != server.subnets.end(); ++subnet) {
                // A reservation in the subnet hides a global one, even if it gives nothing.
                const bool is_local = subnet->hosts.by_rule.count(host.rule) != 0;
                const auto& hosts =
                    (is_local || !subnet->has_global_hosts ? subnet->hosts : server.hosts).by_rule;
                if (const auto own = hosts.find(host.rule);
                    own != hosts.end() && own->second != nullptr) {
                    rival.meet(own->second);
                    rival.meetAll(subnet->doubts);
                } else {
                    rival.meetUnreserved(server, *subnet);
                }
                if (host.is_port) {
                    forEachHost(server, *subnet, [&](const HexHost& device) {
                        rival.meetIfAny(device.is_port ? nullptr : device.given);
                    });
                }
            }
        }
        return rival;
    }

    void planHosts(const HexHosts& hosts) {
        for (const HexHost& host : hosts.all) {
            if (host.given != nullptr && !host.rule.empty() && !rivalOfHost(host).found()) {
                add(host.rule, *host.given);
            }
        }
    }

    Rival rivalOfClass(const std::string& name, const Given& given,
                       const std::set<std::string>& left_out) const {
        Rival rival(given);
        rival.meet(&given);
        for (const HexServer& server : hex_.servers) {
            const auto own = server.classes.find(name);
            if (own == server.classes.end() && !isBuiltInClass(name)) {
                continue;
            }
            for (auto subnet = server.subnets.begin();
                 !rival.found() && subnet != server.subnets.end(); ++subnet) {
                if (own != server.classes.end() && own->second != nullptr) {
                    rival.meetLevels(*subnet);
                    rival.meet(own->second);
                } else {
                    rival.meetUnreserved(server, *subnet);
                }
                forEachHost(server, *subnet, [&](const HexHost& host) {
                    rival.meetIfAny(isOpen(host) ? host.given : nullptr);
                });
            }
            // A client may be in one of those too, and Kea may have assigned that one first.
            for (const std::string& other : left_out) {
                rival.meetIfAny(server.classes.count(other) != 0 ? server.classes.at(other)
                                                                 : nullptr);
            }
        }
        return rival;
    }

    void planClasses() {
        std::vector<std::pair<std::string, const Given*>> wanted;
        for (const HexServer& server : hex_.servers) {
            const bool is_reached =
                std::any_of(server.subnets.begin(), server.subnets.end(),
                            [](const HexSubnet& subnet) { return subnet.own == nullptr; });
            std::copy_if(server.classes.begin(), server.classes.end(), std::back_inserter(wanted),
                         [&](const auto& each) { return is_reached && each.second != nullptr; });
        }
        std::set<std::string> left_out;
        for (size_t before = SIZE_MAX; before != left_out.size();) {
            before = left_out.size();
            for (const auto& [name, given] : wanted) {
                if (parseField("class", name).octets != name) {
                    lose(*given,
                         "a rule cannot hold the class's name " + quote(name) + "; rename it");
                    left_out.insert(name);
                } else if (const Rival rival = rivalOfClass(name, *given, left_out);
                           rival.found()) {
                    leaveOut(*given, classKey(name), rival,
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

    /// What some clients at any IP address of the subnet may get, whatever rule that address has.
    std::vector<const Given*> overridesIn(const HexSubnet& subnet) const {
        std::vector<const Given*> overrides = subnet.doubts;
        for (const HexServer& server : hex_.servers) {
            for (const HexSubnet& other : server.subnets) {
                if (&other == &subnet || !subnet.prefix.address.shares(
                                             std::min(subnet.prefix.length, other.prefix.length),
                                             other.prefix.address)) {
                    continue;
                }
                // Kea lets subnets overlap, and a prefix rule does not tell them apart.
                overrides.push_back(other.own != nullptr ? other.own : server.global);
                for (const HexPool& pool : other.pools) {
                    overrides.push_back(pool.given);
                }
                const std::vector<const Given*> rest = unplacedIn(server, other, true);
                overrides.insert(overrides.end(), rest.begin(), rest.end());
                addOpenClasses(server, other, overrides);
                overrides.insert(overrides.end(), other.doubts.begin(), other.doubts.end());
            }
        }
        return overrides;
    }

    /// What goes to clients that neither a rule of their own nor their IP address marks out.
    std::vector<const Given*> unplacedIn(const HexServer& server, const HexSubnet& subnet,
                                         bool with_placed = false) const {
        std::vector<const Given*> givens = subnet.prefix_pools;
        for (const HexHost& host : subnet.hosts.all) {
            if (isOpen(host) && (with_placed || host.addresses.empty())) {
                givens.push_back(host.given);
            }
        }
        for (auto host = server.hosts.all.begin();
             subnet.has_global_hosts && host != server.hosts.all.end(); ++host) {
            if (isOpen(*host)) {
                givens.push_back(host->given);
            }
        }
        return givens;
    }

    void addOpenClasses(const HexServer& server, const HexSubnet& subnet,
                        std::vector<const Given*>& givens) const {
        for (const auto& [name, given] : server.classes) {
            if (subnet.own == nullptr && given != nullptr && keys_.count(classKey(name)) == 0) {
                givens.push_back(given);
            }
        }
    }

    /// Adds all of `keys` or none.
    bool tryRules(const std::vector<std::string>& keys, const Given& given,
                  const std::vector<const Given*>& reached) {
        Rival rival(given);
        rival.meet(&given);
        rival.meetAll(reached);
        if (rival.found()) {
            leaveOut(given, keys.front(), rival);
            return false;
        }
        for (const std::string& key : keys) {
            add(key, given);
        }
        return true;
    }

    /// A reservation that holds in one subnet is known by its IP address. Returns those that get no
    /// rule.
    std::vector<HexPool> planReserved(const HexServer& server, const HexSubnet& subnet,
                                      const std::vector<const Given*>& overrides) {
        std::multimap<IpAddress, const Given*> holders;
        for (const HexHost& host : subnet.hosts.all) {
            for (const IpAddress& address : host.addresses) {
                holders.emplace(address, host.given);
            }
        }
        std::vector<HexPool> open;
        for (const HexHost& host : subnet.hosts.all) {
            for (const IpAddress& address :
                 isOpen(host) ? host.addresses : std::vector<IpAddress>()) {
                std::vector<const Given*> reached = overrides;
                for (auto [each, end] = holders.equal_range(address); each != end; ++each) {
                    reached.push_back(each->second != nullptr ? each->second
                                      : subnet.own != nullptr ? subnet.own
                                                              : server.global);
                }
                if (!tryRules({keyOf({address, address.bits()})}, *host.given, reached)) {
                    open.push_back({{address, address}, host.given});
                } else if (!address.isV4()) {
                    diagnostics_.warn(Warning::IgnoredContent, host.given->origin.place(), [] {
                        return "the rule names the reserved IP address, so a message without it, "
                               "as an Information-request, gets the subnet's address; use a client "
                               "rule if the device never moves";
                    });
                }
            }
        }
        return open;
    }

    void reportUnplaced(const HexServer& server, const HexSubnet& subnet,
                        const std::vector<const Given*>& unplaced) {
        for (const Given* const given : unplaced) {
            Rival rival(*given);
            rival.meetUnreserved(server, subnet);
            seen_.insert(given);
            if (!rival.found() || lost_.count(given) != 0) {
                continue; // Its clients get the same without it, or we have said so.
            }
            std::string why = "no rule matches by a delegated prefix; move this address to the "
                              "subnet, or write client or port rules";
            forEachHost(server, subnet, [&](const HexHost& host) {
                if (host.given == given && host.rule.empty()) {
                    why = "no rule matches by this reservation's identifier; reserve an IP address "
                          "for it in its subnet, or write a client or port rule";
                } else if (host.given == given) {
                    why = "the rule " + Rule::fromKey(host.rule).text() +
                          " is left out, as it holds in every subnet and protocol, and " +
                          rivalOfHost(host).text() +
                          "; add it if this address is true there too, or reserve an IP address in "
                          "the subnet";
                }
            });
            lose(*given, why);
        }
    }

    void planSubnet(const HexServer& server, const HexSubnet& subnet) {
        std::vector<const Given*> anywhere = overridesIn(subnet);
        const std::vector<HexPool> open_hosts = planReserved(server, subnet, anywhere);
        const std::vector<const Given*> unplaced = unplacedIn(server, subnet);
        reportUnplaced(server, subnet, unplaced);
        anywhere.insert(anywhere.end(), unplaced.begin(), unplaced.end());

        std::vector<const Given*> in_subnet = anywhere;
        for (const HexPool& pool : subnet.pools) {
            std::vector<const Given*> in_pool = anywhere;
            for (const HexPool& host : open_hosts) {
                if (pool.range.holds(host.range.first)) {
                    in_pool.push_back(host.given);
                }
            }
            if (!tryRules(keysOf(pool.range, subnet.prefix), *pool.given, in_pool)) {
                in_subnet.push_back(pool.given);
            }
        }
        for (const HexPool& host : open_hosts) {
            in_subnet.push_back(host.given);
        }
        addOpenClasses(server, subnet, in_subnet);
        if (const Given* const given = subnet.own != nullptr ? subnet.own : server.global) {
            tryRules({keyOf(subnet.prefix)}, *given, in_subnet);
        }
    }

    /// It would catch the clients of anything that is left out, once their option-data is gone.
    void planDefault() {
        const Given* const first = hex_.servers.front().global;
        if (first == nullptr || diagnostics_.errorCount() != 0) {
            return;
        }
        Rival rival(*first);
        std::set<const Given*> globals;
        for (const HexServer& server : hex_.servers) {
            rival.meet(server.global);
            globals.insert(server.global);
        }
        if (!rival.found()) {
            rules_.erase(std::remove_if(rules_.begin(), rules_.end(),
                                        [&](const PlannedRule& rule) {
                                            return globals.count(rule.given) != 0;
                                        }),
                         rules_.end());
            seen_.merge(globals);
            add(std::string(RuleKey(Rule()).view()), *first);
        }
    }

    const HandWritten& hex_;
    Diagnostics& diagnostics_;
    std::vector<PlannedRule> rules_;
    std::set<std::string> keys_;
    std::set<const Given*> seen_; ///< Those that some client gets.
    std::set<const Given*> lost_;
};

} // namespace

std::vector<PlannedRule> planRules(const HandWritten& hex, Diagnostics& diagnostics) {
    return Planner(hex, diagnostics).run();
}

} // namespace civic
