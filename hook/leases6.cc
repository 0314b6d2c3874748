#include "leases6.h"

#include "lease_record.h"
#include "subnets.h"
#include "whereabouts/whereabouts.h"

#include <dhcpsrv/lease_mgr_factory.h>

namespace civic {
namespace {

using namespace kea;

/// What a lease callout leaves for pkt6_send, under the lease's address, to save a query.
struct Carried {
    Lease6Ptr lease;
    Whereabouts now;
};

std::string keyOf(const IOAddress& address) {
    return std::string(view(address.toBytes()));
}

RelayIds idsBeforeRenewal6(const Lease6& lease, const Parameters& parameters) {
    RelayIds ids = idsBeforeRenewal(lease, parameters);
    if (!ids.empty() || !lease.getContext() || LeaseMgrFactory::instance().getType() != "memfile") {
        return ids;
    }
    // A DHCPv6 lease that Kea has read from its file has the time of reading as current_cltt_.
    const Lease6Ptr stored = LeaseMgrFactory::instance().getLease6(lease.type_, lease.addr_);
    return stored ? idsAtRenewal(*stored, parameters) : ids;
}

void storeIfMoved(const Lease6Ptr& lease, const Pkt6& query, const Parameters& parameters) {
    if (lease && lease->duid_ &&
        view(lease->duid_->getDuid()) == valueOf(query.options_, D6O_CLIENTID) &&
        recordMove(*lease, sightingOf(query), parameters)) {
        LeaseMgrFactory::instance().updateLease6(lease);
    }
}

/// The packet names no lease. Those on other links may be another interface's.
void storeMoveOnLink(const Pkt6Ptr& query, const Parameters& parameters) {
    const Option* const duid = peek(query->options_, D6O_CLIENTID);
    const AnySubnet selected = duid != nullptr ? selectedSubnet(query) : nullptr;
    if (!selected) {
        return;
    }
    for (const Lease6Ptr& lease : LeaseMgrFactory::instance().getLeases6(DUID(duid->getData()))) {
        if (sharesLink(*selected, lease->subnet_id_)) {
            storeIfMoved(lease, *query, parameters);
        }
    }
}

Route routeOf(const Pkt6& query) {
    if (!query.relay_info_.empty()) {
        return Route::Relayed;
    }
    // Only a unicast bypasses the relay (RFC 8415 section 18.4).
    return query.getLocalAddr().isV6Multicast() ? Route::Broadcast : Route::Unicast;
}

} // namespace

Sighting sightingOf(const Pkt6& query, bool with_relay) {
    Sighting seen{routeOf(query), {}};
    for (const Pkt6::RelayInfo& relay : query.relay_info_) {
        addRelay6(seen, valueOf(relay.options_, D6O_INTERFACE_ID),
                  valueOf(relay.options_, D6O_REMOTE_ID),
                  with_relay ? view(relay.linkaddr_.toBytes()) : "");
    }
    return seen;
}

std::optional<IOAddress> firstLive(const Pkt6& reply, Lease::Type type) {
    std::optional<IOAddress> found;
    visitLeases(reply, type, [&](const Option6IAAddr& lease) {
        if (lease.getValid() > 0) {
            found = lease.getAddress();
        }
        return found.has_value();
    });
    return found;
}

void recordLease6(const Hook& hook, CalloutHandle& handle, bool renewing) {
    bool only_advertised = false;
    if (!renewing) {
        handle.getArgument(FAKE_ALLOCATION, only_advertised);
    }
    if (only_advertised) {
        return;
    }
    Pkt6Ptr query;
    Lease6Ptr lease;
    handle.getArgument(QUERY6, query);
    handle.getArgument(LEASE6, lease);
    Sighting seen = sightingOf(*query);
    const bool only_repeats = renewing && !showsPort(seen);
    // A lease that is not being renewed may still hold its last owner's record.
    Whereabouts now = whereabouts(
        std::move(seen), renewing ? idsBeforeRenewal6(*lease, hook.parameters()) : RelayIds());
    if (!only_repeats || (!now.ids.empty() && hook.followsPorts())) {
        writeRecord(*lease, now.ids);
    }
    handle.setContext(keyOf(lease->addr_), Carried{lease, std::move(now)});
}

RelayIds recordedIds6(const CalloutHandle& handle, const Pkt6& reply,
                      const Parameters& parameters) {
    for (const Lease::Type type : {Lease::TYPE_NA, Lease::TYPE_PD}) {
        if (const std::optional<IOAddress> address = firstLive(reply, type)) {
            if (Carried carried; findContext(handle, keyOf(*address), carried)) {
                return std::move(carried.now.ids);
            }
            const Lease6Ptr lease = LeaseMgrFactory::instance().getLease6(type, *address);
            return lease ? idsAtRenewal(*lease, parameters) : RelayIds();
        }
    }
    return {};
}

void storeMove6(const CalloutHandle& handle, const Pkt6Ptr& query, const Pkt6& reply,
                const Parameters& parameters) {
    const uint8_t kind = query->getType();
    if (reply.getType() != DHCPV6_REPLY || kind == DHCPV6_RELEASE || kind == DHCPV6_DECLINE ||
        routeOf(*query) == Route::Unicast) {
        return;
    }
    if (kind == DHCPV6_INFORMATION_REQUEST) {
        // One that is relayed for no address is a question about the device, by kea-civic query.
        if (query->relay_info_.empty() || !query->relay_info_.back().peeraddr_.isV6Zero()) {
            storeMoveOnLink(query, parameters);
        }
        return;
    }
    const bool confirming = kind == DHCPV6_CONFIRM;
    for (const Lease::Type type : {Lease::TYPE_NA, Lease::TYPE_PD}) {
        visitLeases(confirming ? *query : reply, type, [&](const Option6IAAddr& held) {
            Carried carried;
            if (confirming || !findContext(handle, keyOf(held.getAddress()), carried) ||
                (carried.now.moved && carried.lease->reuseable_valid_lft_ != 0)) {
                storeIfMoved(LeaseMgrFactory::instance().getLease6(type, held.getAddress()), *query,
                             parameters);
            }
            return false;
        });
    }
}

} // namespace civic
