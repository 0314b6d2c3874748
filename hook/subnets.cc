#include "subnets.h"

#include <dhcpsrv/cfgmgr.h>
#include <dhcpsrv/shared_network.h>

#include <algorithm>

namespace civic {
namespace {

Prefix prefixOf(const kea::Subnet& subnet) {
    const auto [address, length] = subnet.get();
    return {kea::toIp(address), length};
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

/// Subnets may overlap. The lease is from one on the client's link, and likelier from one whose
/// pool has it.
kea::AnySubnet likeliest(const std::vector<kea::AnySubnet>& candidates, const IpAddress& address,
                         const kea::AnySubnet& selected) {
    const kea::IOAddress leased(address.text());
    const auto merit = [&](const kea::AnySubnet& subnet) {
        const bool on_link =
            selected && (subnet == selected ||
                         (networkOf(*subnet) && networkOf(*subnet) == networkOf(*selected)));
        const bool in_pool =
            subnet->inPool(address.isV4() ? kea::Lease::TYPE_V4 : kea::Lease::TYPE_NA, leased);
        return std::make_tuple(on_link, in_pool, subnet == selected, subnet->get().second);
    };
    return *std::max_element(candidates.begin(), candidates.end(),
                             [&](const auto& a, const auto& b) { return merit(a) < merit(b); });
}

template <typename Subnets>
kea::AnySubnet holding(const Subnets& all, const IpAddress& address, const SubnetClues& clues) {
    std::vector<kea::AnySubnet> candidates;
    for (const auto& subnet : all) {
        if (prefixOf(*subnet).holds(address)) {
            candidates.emplace_back(subnet);
        }
    }
    if (candidates.size() == 1) {
        return candidates.front();
    }
    const kea::AnySubnet selected = clues.select ? clues.select() : nullptr;
    return candidates.empty() ? selected : likeliest(candidates, address, selected);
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

kea::AnySubnet find(const SubnetClues& clues) {
    if (!clues.address) {
        const kea::AnySubnet selected = clues.given || !clues.select ? clues.given : clues.select();
        return selected && clues.delegated_prefix ? delegating(selected, *clues.delegated_prefix)
                                                  : selected;
    }
    if (clues.given && prefixOf(*clues.given).holds(*clues.address)) {
        return clues.given;
    }
    const kea::SrvConfigPtr config = kea::CfgMgr::instance().getCurrentCfg();
    return clues.address->isV4()
               ? holding(*config->getCfgSubnets4()->getAll(), *clues.address, clues)
               : holding(*config->getCfgSubnets6()->getAll(), *clues.address, clues);
}

} // namespace

SubnetFacts findSubnet(const SubnetClues& clues) {
    const kea::AnySubnet subnet = find(clues);
    if (!subnet) {
        return {};
    }
    const kea::NetworkPtr network = networkOf(*subnet);
    return {prefixOf(*subnet), locationNamedBy(*subnet),
            network ? locationNamedBy(*network) : std::nullopt};
}

} // namespace civic
