#include "hook/kea/held_leases.h"

#include "base/text.h"
#include "match/lease_record.h"

#include <dhcpsrv/lease_mgr_factory.h>

#include <algorithm>

namespace civic {
namespace {

using namespace kea;

/// Leases per query. The memfile backend's time for a query grows with the square of this number.
constexpr size_t BATCH = 128;

/// The link-layer address in a DUID-LLT or DUID-LL (RFC 8415 section 11).
std::string_view hwAddressIn(std::string_view duid) {
    const unsigned type = duid.size() > 2 && duid[0] == 0 ? octetAt(duid, 1) : 0;
    const size_t start = type == DUID::DUID_LLT ? 8 : 4;
    return (type == DUID::DUID_LLT || type == DUID::DUID_LL) && duid.size() > start
               ? duid.substr(start)
               : std::string_view();
}

/// The client's own hardware address. Kea notes in a lease how it learnt the address, and some of
/// its sources give a switch's or a modem's address instead. A lease that was added by command has
/// the source UNKNOWN.
std::string_view hwAddressOf(const Lease6& lease, std::string_view duid) {
    const std::string_view own = hwAddressIn(duid);
    if (!lease.hwaddr_) {
        return own;
    }
    const uint32_t source = lease.hwaddr_->source_;
    const bool usable = source == HWAddr::HWADDR_SOURCE_CLIENT_ADDR_RELAY_OPTION ||
                        (own.empty() && (source == HWAddr::HWADDR_SOURCE_IPV6_LINK_LOCAL ||
                                         source == HWAddr::HWADDR_SOURCE_UNKNOWN));
    return usable ? view(lease.hwaddr_->hwaddr_) : own;
}

template <typename Collection> Leases asHeld(const Collection& collection) {
    Leases leases;
    leases.reserve(collection.size());
    for (const auto& lease : collection) {
        if (lease) {
            leases.emplace_back(lease);
        }
    }
    return leases;
}

} // namespace

std::time_t lastSeen(const Lease& lease) {
    const ConstElementPtr text = member(lease.getContext(), RETURN_KEY, Json::string);
    return parseTimeBeside(text ? text->stringValue() : "", lease.cltt_).value_or(lease.cltt_);
}

HeldLease::HeldLease(const Lease4Ptr& held)
    : lease(held), type(Lease::TYPE_V4), last_seen(held->cltt_),
      hw_address(held->hwaddr_ ? view(held->hwaddr_->hwaddr_) : ""),
      client_id(held->client_id_ ? view(held->client_id_->getClientId()) : "") {
    // RFC 4361: type 255, an IAID of four octets, then the DUID.
    if (client_id.size() > 5 && octetAt(client_id, 0) == 255) {
        duid = client_id.substr(5);
    }
}

HeldLease::HeldLease(const Lease6Ptr& held)
    : lease(held), type(held->type_), last_seen(lastSeen(*held)), prefix_length(held->prefixlen_),
      duid(held->duid_ ? view(held->duid_->getDuid()) : "") {
    hw_address = hwAddressOf(*held, duid);
}

bool HeldLease::isLive() const {
    constexpr uint32_t REGISTERED = 4; // From Kea 3.0: a client's own address (RFC 9686).
    // From 2.4 a released lease may stay, in the default state, with a lifetime of zero.
    return (lease->state_ == Lease::STATE_DEFAULT || lease->state_ == REGISTERED) &&
           lease->valid_lft_ > 0 && !lease->expired();
}

std::string HeldLease::owner() const {
    if (type != Lease::TYPE_V4) {
        return ownerByDuid(duid);
    }
    return client_id.empty() ? ownerByHwAddress(hw_address) : "id " + client_id;
}

std::string ownerByDuid(const std::string& octets) {
    return "duid " + octets;
}

std::string ownerByHwAddress(const std::string& octets) {
    // A relay for links with no hardware addresses sends none, or zeros, for every client.
    return octets.find_first_not_of('\0') != std::string::npos ? "hw " + octets : "";
}

void arrange(Leases& leases, size_t most) {
    leases.erase(std::remove_if(leases.begin(), leases.end(),
                                [](const HeldLease& each) { return !each.isLive(); }),
                 leases.end());
    // Of leases seen in the same second, an address sorts before a prefix, because a client that
    // has both is matched by its address.
    const auto more_recent = [](const HeldLease& a, const HeldLease& b) {
        return std::tie(b.last_seen, a.type, a.lease->addr_) <
               std::tie(a.last_seen, b.type, b.lease->addr_);
    };
    const auto after = [&](size_t count) {
        return leases.begin() + static_cast<ptrdiff_t>(std::min(count, leases.size()));
    };
    // A lease is listed twice if two searches found it, so keep twice as many until the duplicates
    // are removed.
    std::partial_sort(leases.begin(), after(2 * most), leases.end(), more_recent);
    leases.erase(after(2 * most), leases.end());
    leases.erase(std::unique(leases.begin(), leases.end(),
                             [](const HeldLease& a, const HeldLease& b) {
                                 return a.lease->addr_ == b.lease->addr_;
                             }),
                 leases.end());
    leases.erase(after(most), leases.end());
}

Leases leasesAt(const IpAddress& address) {
    if (address.isV4() != servesV4()) {
        return {};
    }
    const LeaseMgr& manager = LeaseMgrFactory::instance();
    const IOAddress key(address.text());
    return address.isV4() ? asHeld(std::array{manager.getLease4(key)})
                          : asHeld(std::array{manager.getLease6(Lease::TYPE_NA, key),
                                              manager.getLease6(Lease::TYPE_PD, key)});
}

Leases leasesOfOwner(const HeldLease& held) {
    if (held.type != Lease::TYPE_V4) {
        return leasesOfDuid(held.duid);
    }
    if (!held.client_id.empty()) {
        return asHeld(LeaseMgrFactory::instance().getLease4(ClientId(octetsOf(held.client_id))));
    }
    return held.owner().empty() ? Leases() : leasesOfHwAddress(held.hw_address);
}

Leases leasesOfHwAddress(const std::string& octets) {
    if (servesV4()) {
        return asHeld(LeaseMgrFactory::instance().getLease4(HWAddr(octetsOf(octets), HTYPE_ETHER)));
    }
    Leases leases = leasesOfDuid(std::string("\0\3\0\1", 4) + octets);
    leases.erase(std::remove_if(leases.begin(), leases.end(),
                                [&](const HeldLease& each) { return each.hw_address != octets; }),
                 leases.end());
    return leases;
}

Leases leasesOfDuid(const std::string& octets) {
    if (servesV4() || octets.size() < 3 || octets.size() > DUID::MAX_DUID_LEN) {
        return {};
    }
    return asHeld(LeaseMgrFactory::instance().getLeases6(DUID(octetsOf(octets))));
}

LeaseWalk::LeaseWalk(const std::optional<IpAddress>& after)
    : position_(after ? after->text() : (servesV4() ? "0.0.0.0" : "::")) {}

const HeldLease* LeaseWalk::peek() {
    if (index_ == batch_.size() && !ended_) {
        const auto take = [this](const auto& collection) {
            batch_ = std::vector<HeldLease>(collection.begin(), collection.end());
        };
        const LeaseMgr& manager = LeaseMgrFactory::instance();
        if (servesV4()) {
            take(manager.getLeases4(position_, LeasePageSize(BATCH)));
        } else {
            take(manager.getLeases6(position_, LeasePageSize(BATCH)));
        }
        index_ = 0;
        ended_ = batch_.size() < BATCH;
    }
    return index_ < batch_.size() ? &batch_[index_] : nullptr;
}

void LeaseWalk::pass() {
    position_ = batch_[index_++].lease->addr_;
    ++passed_;
}

} // namespace civic
