#include "hook/kea/subnets.h"

#include <dhcpsrv/cfgmgr.h>
#include <dhcpsrv/shared_network.h>

#include <boost/container/small_vector.hpp>

#include <algorithm>

namespace civic {
namespace {

LocatedSubnet withPrefix(const kea::AnySubnet& subnet) {
    return {subnet, subnet ? std::optional(prefixOf(*subnet)) : std::nullopt};
}

kea::NetworkPtr networkOf(const kea::Subnet& subnet) {
    kea::NetworkPtr network;
    subnet.getSharedNetwork(network);
    return network;
}

std::optional<std::string> locationNamedBy(const kea::Network& network) {
    const kea::ConstElementPtr context = network.getContext();
    const kea::ConstElementPtr name =
        context && context->getType() == kea::Json::map ? context->get("civic-location") : nullptr;
    if (!name) {
        return std::nullopt;
    }
    return name->getType() == kea::Json::string ? name->stringValue() : name->str();
}

/// Ranks overlapping subnets that all hold `address`. The lease must be from a subnet on the
/// client's link. Among those, prefer a subnet with the address in a pool, then the subnet that Kea
/// selected, then the longest prefix.
auto merit(const kea::Subnet& subnet, const IpAddress& address, const kea::Subnet* selected) {
    const kea::NetworkPtr network = networkOf(subnet);
    const bool on_link =
        &subnet == selected || (selected != nullptr && network && network == networkOf(*selected));
    const bool in_pool = subnet.inPool(address.isV4() ? kea::Lease::TYPE_V4 : kea::Lease::TYPE_NA,
                                       kea::IOAddress(address.text()));
    return std::make_tuple(on_link, in_pool, &subnet == selected, subnet.get().second);
}

template <typename Subnets>
kea::AnySubnet holding(const Subnets& all, const IpAddress& address, const SubnetClues& clues) {
    boost::container::small_vector<kea::AnySubnet, 2> candidates;
    for (const auto& subnet : all) {
        if (prefixOf(*subnet).holds(address)) {
            candidates.push_back(subnet);
        }
    }
    if (candidates.size() == 1) {
        return candidates[0];
    }
    const kea::AnySubnet selected = clues.select ? clues.select() : nullptr;
    const auto best =
        std::max_element(candidates.begin(), candidates.end(), [&](const auto& a, const auto& b) {
            return merit(*a, address, selected.get()) < merit(*b, address, selected.get());
        });
    return best == candidates.end() ? selected : *best;
}

kea::AnySubnet delegating(const kea::AnySubnet& selected, const kea::IOAddress& prefix) {
    kea::SharedNetwork6Ptr network;
    selected->getSharedNetwork(network);
    if (network) {
        for (const auto& subnet : *network->getAllSubnets()) {
            if (subnet->inPool(kea::Lease::TYPE_PD, prefix)) {
                return subnet;
            }
        }
    }
    return selected;
}

} // namespace

LocatedSubnet locateSubnet(const SubnetClues& clues) {
    if (!clues.address) {
        const kea::AnySubnet selected = clues.given || !clues.select ? clues.given : clues.select();
        return withPrefix(selected && clues.delegated_prefix
                              ? delegating(selected, *clues.delegated_prefix)
                              : selected);
    }
    if (clues.given) {
        if (const Prefix prefix = prefixOf(*clues.given); prefix.holds(*clues.address)) {
            return {clues.given, prefix};
        }
    }
    if (LocatedSubnet sole = soleSubnetHolding(*clues.address); sole.subnet) {
        return sole;
    }
    const kea::SrvConfigPtr config = kea::CfgMgr::instance().getCurrentCfg();
    return withPrefix(clues.address->isV4()
                          ? holding(*config->getCfgSubnets4()->getAll(), *clues.address, clues)
                          : holding(*config->getCfgSubnets6()->getAll(), *clues.address, clues));
}

SubnetFacts factsOf(const LocatedSubnet& located) {
    if (!located.subnet) {
        return {};
    }
    const kea::NetworkPtr network = networkOf(*located.subnet);
    return {located.prefix, locationNamedBy(*located.subnet),
            network ? locationNamedBy(*network) : std::nullopt};
}

kea::AnySubnet selectedSubnet(const kea::Pkt4Ptr& query) {
    return kea::CfgMgr::instance().getCurrentCfg()->getCfgSubnets4()->selectSubnet(
        kea::CfgSubnets4::initSelector(query));
}

kea::AnySubnet selectedSubnet(const kea::Pkt6Ptr& query) {
    return kea::CfgMgr::instance().getCurrentCfg()->getCfgSubnets6()->selectSubnet(
        kea::CfgSubnets6::initSelector(query));
}

bool sharesLink(const kea::Subnet& subnet, kea::SubnetID other) {
    kea::SharedNetwork6Ptr network;
    subnet.getSharedNetwork(network);
    return subnet.getID() == other || (network && network->getSubnet(other));
}

} // namespace civic
