#include "kea/import/rule_reach.h"

#include "kea/config/classes.h"

#include <algorithm>

namespace civic {

std::string classKey(const std::string& name) {
    return std::string(RuleKey({RuleKind::Class, {name}}).view());
}

void forEachHost(const ServerLevel& server, const SubnetLevel& subnet,
                 const std::function<void(const HostLevel&)>& visit) {
    std::for_each(subnet.hosts.all.begin(), subnet.hosts.all.end(), std::cref(visit));
    if (subnet.has_global_hosts) {
        std::for_each(server.hosts.all.begin(), server.hosts.all.end(), std::cref(visit));
    }
}

bool RuleReach::lacksRule(const HostLevel& host) const {
    return host.given != nullptr && keys_.count(host.rule) == 0;
}

ImportConflict RuleReach::conflictOfHost(const HostLevel& host) const {
    ImportConflict conflict(*host.given);
    conflict.meet(host.given);
    for (const ServerLevel& server : levels_.servers) {
        for (auto subnet = server.subnets.begin();
             !conflict.found() && subnet != server.subnets.end(); ++subnet) {
            // A reservation in the subnet hides a global one, even if it gives nothing.
            const bool is_local = subnet->hosts.by_rule.count(host.rule) != 0;
            const auto& hosts =
                (is_local || !subnet->has_global_hosts ? subnet->hosts : server.hosts).by_rule;
            if (const auto own = hosts.find(host.rule);
                own != hosts.end() && own->second != nullptr) {
                conflict.meet(own->second);
                conflict.meetAll(subnet->doubts);
            } else {
                conflict.meetUnreserved(server, *subnet);
            }
            if (host.is_port) {
                forEachHost(server, *subnet, [&](const HostLevel& device) {
                    conflict.meetIfAny(device.is_port ? nullptr : device.given);
                });
            }
        }
    }
    return conflict;
}

ImportConflict RuleReach::conflictOfClass(const std::string& name, const GivenAddress& given,
                                          const std::set<std::string>& left_out) const {
    ImportConflict conflict(given);
    conflict.meet(&given);
    for (const ServerLevel& server : levels_.servers) {
        const auto own = server.classes.find(name);
        if (own == server.classes.end() && !isBuiltInClass(name)) {
            continue;
        }
        for (auto subnet = server.subnets.begin();
             !conflict.found() && subnet != server.subnets.end(); ++subnet) {
            if (own != server.classes.end() && own->second != nullptr) {
                conflict.meetLevels(*subnet);
                conflict.meet(own->second);
            } else {
                conflict.meetUnreserved(server, *subnet);
            }
            forEachHost(server, *subnet, [&](const HostLevel& host) {
                conflict.meetIfAny(lacksRule(host) ? host.given : nullptr);
            });
        }
        // A client may also be in a class that is left out, and Kea may have assigned that one
        // first.
        for (const std::string& other : left_out) {
            conflict.meetIfAny(server.classes.count(other) != 0 ? server.classes.at(other)
                                                                : nullptr);
        }
    }
    return conflict;
}

std::vector<const GivenAddress*> RuleReach::overridesIn(const SubnetLevel& subnet) const {
    std::vector<const GivenAddress*> overrides = subnet.doubts;
    for (const ServerLevel& server : levels_.servers) {
        for (const SubnetLevel& other : server.subnets) {
            if (&other == &subnet ||
                !subnet.prefix.address.shares(std::min(subnet.prefix.length, other.prefix.length),
                                              other.prefix.address)) {
                continue;
            }
            // Kea lets subnets overlap, and a prefix rule does not tell them apart.
            overrides.push_back(other.own != nullptr ? other.own : server.global);
            for (const PoolLevel& pool : other.pools) {
                overrides.push_back(pool.given);
            }
            const std::vector<const GivenAddress*> rest =
                unplacedIn(server, other, /*with_placed=*/true);
            overrides.insert(overrides.end(), rest.begin(), rest.end());
            addClassesWithoutRule(server, other, overrides);
            overrides.insert(overrides.end(), other.doubts.begin(), other.doubts.end());
        }
    }
    return overrides;
}

std::vector<const GivenAddress*> RuleReach::unplacedIn(const ServerLevel& server,
                                                       const SubnetLevel& subnet,
                                                       bool with_placed) const {
    std::vector<const GivenAddress*> givens = subnet.prefix_pools;
    for (const HostLevel& host : subnet.hosts.all) {
        if (lacksRule(host) && (with_placed || host.addresses.empty())) {
            givens.push_back(host.given);
        }
    }
    for (auto host = server.hosts.all.begin();
         subnet.has_global_hosts && host != server.hosts.all.end(); ++host) {
        if (lacksRule(*host)) {
            givens.push_back(host->given);
        }
    }
    return givens;
}

void RuleReach::addClassesWithoutRule(const ServerLevel& server, const SubnetLevel& subnet,
                                      std::vector<const GivenAddress*>& givens) const {
    for (const auto& [name, given] : server.classes) {
        if (subnet.own == nullptr && given != nullptr && keys_.count(classKey(name)) == 0) {
            givens.push_back(given);
        }
    }
}

} // namespace civic
