#include "compare/subnet_probes.h"

#include <algorithm>
#include <set>

namespace civic {
namespace {

/// A subnet's rule comes before option-data and the default after it, so they can differ even
/// where the two have one address.
bool differsWithOrWithoutOptionData(const std::optional<IpAddress>& address,
                                    const std::optional<Prefix>& subnet, const Attempt& attempt) {
    Probe probe;
    probe.client.address = address;
    probe.subnet.prefix = subnet;
    if (attempt(probe).differs) {
        return true;
    }
    probe.has_option_data = true;
    return attempt(probe).differs;
}

} // namespace

bool SubnetProbes::searchPrefix(const Prefix& prefix, const Attempt& attempt) const {
    const std::optional<IpAddress> address = addressInNoLongerPrefix(prefix);
    const auto differs_in_wider_subnet = [&](unsigned length) {
        const Prefix subnet{prefix.address.first(length), length};
        return address && eitherHas(RuleKey({RuleKind::NetworkStart, subnet.address.octets()})) &&
               differsWithOrWithoutOptionData(address, subnet, attempt);
    };
    // A rule with no length says that a Kea subnet starts there, so that is the likeliest client.
    if (prefix.length > 0 && prefix.address.first(prefix.length - 1) == prefix.first() &&
        differs_in_wider_subnet(prefix.length - 1)) {
        return true;
    }
    const bool has_start = eitherHas(RuleKey({RuleKind::NetworkStart, prefix.first().octets()}));
    const Attempt in_another_subnet = [&](Probe probe) {
        probe.avoids_start = has_start;
        return attempt(probe);
    };
    if ((address && differsWithOrWithoutOptionData(address, std::nullopt, in_another_subnet)) ||
        differsWithOrWithoutOptionData(std::nullopt, prefix, attempt)) {
        return true;
    }
    for (unsigned length = prefix.length; length-- > 0;) {
        if (differs_in_wider_subnet(length)) {
            return true;
        }
    }
    // Longer prefixes may hold every address of this one. It can then still win for a client that
    // has no address, if Kea's subnet is inside it and wider than those: try each of its halves.
    if (!address) {
        for (const IpAddress& end : {prefix.first(), prefix.last()}) {
            const Prefix half{end.first(prefix.length + 1), prefix.length + 1};
            if (differsWithOrWithoutOptionData(std::nullopt, half, attempt)) {
                return true;
            }
        }
    }
    return false;
}

/// Which rule competes with this one changes only at the lengths of the prefixes.
bool SubnetProbes::searchStart(const IpAddress& start, const Attempt& attempt) const {
    std::set<unsigned, std::greater<>> lengths{start.bits()};
    for (const Catalog* const catalog : catalogs_) {
        for (const unsigned length : catalog->prefixLengthsFor(start)) {
            if (catalog->findRule(RuleKey(Prefix{start, length})) != nullptr) {
                lengths.insert({length, std::max(length, 1U) - 1});
            }
        }
    }
    return std::any_of(lengths.begin(), lengths.end(), [&](unsigned length) {
        return start.first(length) == start &&
               differsWithOrWithoutOptionData(std::nullopt, Prefix{start, length}, attempt);
    });
}

std::optional<IpAddress> SubnetProbes::addressInNoLongerPrefix(const Prefix& prefix) const {
    IpAddress address = prefix.first();
    for (;;) {
        checkpoint_.pass();
        std::optional<unsigned> shortest;
        for (const Catalog* const catalog : catalogs_) {
            for (const unsigned length : catalog->prefixLengthsFor(address)) {
                if (length > prefix.length &&
                    catalog->findRule(RuleKey(Prefix{address, length})) != nullptr) {
                    shortest = std::min(length, shortest.value_or(length));
                }
            }
        }
        if (!shortest) {
            return address;
        }
        if (address.last(*shortest) == prefix.last()) {
            return std::nullopt;
        }
        address = successor(address.last(*shortest));
    }
}

bool SubnetProbes::eitherHas(const RuleKey& key) const {
    return catalogs_[0]->findRule(key) != nullptr || catalogs_[1]->findRule(key) != nullptr;
}

} // namespace civic
