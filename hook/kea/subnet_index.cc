#include "hook/kea/subnet_index.h"

#include "base/current.h"

#include <dhcpsrv/cfgmgr.h>

#include <algorithm>

namespace civic {
namespace {

struct Indexed {
    IpAddress first;
    Prefix prefix;
    kea::AnySubnet subnet;
    bool overlaps = false;
};

/// Sorted by first address. Of two prefixes that start at the same address, the wider comes first.
using Index = std::vector<Indexed>;

Current<Index> current;

template <typename Subnets> std::shared_ptr<const Index> indexOf(const Subnets& all) {
    auto index = std::make_shared<Index>();
    index->reserve(all.size());
    for (const auto& subnet : all) {
        const Prefix prefix = prefixOf(*subnet);
        index->push_back({prefix.first(), prefix, subnet});
    }
    std::sort(index->begin(), index->end(), [](const Indexed& a, const Indexed& b) {
        return std::tie(a.first, a.prefix.length) < std::tie(b.first, b.prefix.length);
    });
    // If two prefixes overlap, one lies inside the other, and the outer one is sorted first.
    Indexed* outer = nullptr;
    for (Indexed& each : *index) {
        if (outer != nullptr && outer->prefix.holds(each.first)) {
            outer->overlaps = each.overlaps = true;
        } else {
            outer = &each;
        }
    }
    return index;
}

template <typename Config>
LocatedSubnet searchIndex(const Config& config, const IpAddress& address) {
    const auto& all = *config.getAll();
    // A server has subnets of one family, and civic-lookup may ask for the other.
    if (all.empty()) {
        return {};
    }
    std::shared_ptr<const Index> index = current.get();
    if (!index || index->size() != all.size()) {
        index = indexOf(all);
        current.set(index);
    }
    const auto after = std::upper_bound(
        index->begin(), index->end(), address,
        [](const IpAddress& sought, const Indexed& each) { return sought < each.first; });
    if (after == index->begin()) {
        return {};
    }
    const Indexed& found = *std::prev(after);
    if (found.overlaps || !found.prefix.holds(address)) {
        return {};
    }
    if (config.getBySubnetId(found.subnet->getID()) != found.subnet) {
        forgetSubnets();
        return {};
    }
    return {found.subnet, found.prefix};
}

} // namespace

Prefix prefixOf(const kea::Subnet& subnet) {
    const auto [address, length] = subnet.get();
    return {kea::toIp(address), length};
}

LocatedSubnet soleSubnetHolding(const IpAddress& address) {
    const kea::SrvConfigPtr config = kea::CfgMgr::instance().getCurrentCfg();
    return address.isV4() ? searchIndex(*config->getCfgSubnets4(), address)
                          : searchIndex(*config->getCfgSubnets6(), address);
}

void forgetSubnets() {
    current.set(nullptr);
}

} // namespace civic
