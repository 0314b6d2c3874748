#include "hook/leases/leases6.h"

#include "hook/kea/subnets.h"
#include "hook/leases/lease_context.h"
#include "hook/leases/returns.h"

#include <dhcp/option6_status_code.h>
#include <dhcpsrv/lease_mgr_factory.h>

namespace civic {
namespace {

using namespace kea;

/// What a lease callout leaves for pkt6_send, under the lease's address, to save a query.
struct Carried {
    Lease6Ptr lease;
    TrackedPort now; ///< Has ids only for a unicast. Any other packet carries its own.
};

/// Under this name, leases6_committed tells pkt6_send whether Kea has stored a lease.
const std::string STORED = "civic-stored";

std::string contextNameOf(const IOAddress& address) {
    return std::string(view(address.toBytes()));
}

void carry(CalloutHandle& handle, const Lease6Ptr& lease, TrackedPort now, bool unicast) {
    handle.setContext(contextNameOf(lease->addr_),
                      Carried{lease, unicast ? std::move(now) : TrackedPort{{}, now.moved}});
}

RecordedPort recordedBeforeRenewal6(const Lease6& lease, const Parameters& parameters) {
    RecordedPort recorded = recordedBeforeRenewal(lease, parameters);
    if (!recorded.ids.empty() || !lease.getContext() ||
        LeaseMgrFactory::instance().getType() != "memfile") {
        return recorded;
    }
    // In a DHCPv6 lease that Kea has read from its lease file, current_cltt_ is the time of
    // reading. The record then looks out of date, so check it against the stored lease instead.
    const Lease6Ptr stored = LeaseMgrFactory::instance().getLease6(lease.type_, lease.addr_);
    return stored ? recordedIn(*stored, parameters) : recorded;
}

std::string duidOf(const Pkt6& query) {
    return std::string(valueOf(query.options_, D6O_CLIENTID));
}

bool ownsLease(const Pkt6& query, const Lease6Ptr& lease) {
    return lease && lease->duid_ && view(lease->duid_->getDuid()) == duidOf(query);
}

/// Stores the lease if it is the client's and `record` changes it. `record` is
/// recordMove() or recordPortSeen().
template <typename Record>
void storeIf(Record record, const Lease6Ptr& lease, const Pkt6& query,
             const Parameters& parameters) {
    if (ownsLease(query, lease) && record(*lease, observedPortOf(query), parameters)) {
        LeaseMgrFactory::instance().updateLease6(lease);
    }
}

/// For an Information-request, which names no lease: updates the client's leases on the link that
/// the packet came from. Leases on other links may belong to another interface of the device.
void storePortSeenOnLink(const Pkt6Ptr& query, const Parameters& parameters) {
    const Option* const duid = peek(query->options_, D6O_CLIENTID);
    const AnySubnet selected = duid != nullptr ? selectedSubnet(query) : nullptr;
    if (!selected) {
        return;
    }
    const Lease6Collection leases = LeaseMgrFactory::instance().getLeases6(DUID(duid->getData()));
    // If the device has many leases, rewrite them only for a move, not just for a newer port-seen.
    const auto record = leases.size() <= MOST_OTHER_LEASES ? recordPortSeen : recordMove;
    for (const Lease6Ptr& lease : leases) {
        if (sharesLink(*selected, lease->subnet_id_)) {
            storeIf(record, lease, *query, parameters);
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

/// The record in the device's most recent lease on the same link as `registered`. A registration
/// that bypassed the relay shows no port, so the device is taken to be where it last was.
RecordedPort recordedOnLink(const Hook& hook, const Pkt6Ptr& query, const Lease6& registered) {
    const std::string duid = duidOf(*query);
    const AnySubnet subnet =
        CfgMgr::instance().getCurrentCfg()->getCfgSubnets6()->getBySubnetId(registered.subnet_id_);
    const Crowds::Recent recent =
        hook.crowds().leasesOf(ownerByDuid(duid), [&] { return leasesOfDuid(duid); });
    for (const HeldLease& held : recent.leases) {
        if (!recent.remembered && subnet && sharesLink(*subnet, held.lease->subnet_id_)) {
            return recordedIn(*held.lease, hook.parameters());
        }
    }
    return {};
}

/// Whether the reply to a Confirm says that the client's addresses are valid on its present link.
bool isOnLink(const Pkt6& reply) {
    const auto* const status = as<Option6StatusCode>(peek(reply.options_, D6O_STATUS_CODE));
    return status != nullptr && status->getStatusCode() == STATUS_Success;
}

struct NamedLeases {
    std::vector<Lease::Type> types;
    std::vector<IOAddress> addresses;
};

/// The leases in a packet, without those that a reply withdraws by giving a lifetime of zero. In a
/// Confirm every lifetime is zero, so there all leases count.
NamedLeases leasesIn(const Pkt6& packet) {
    NamedLeases named;
    for (const Lease::Type type : {Lease::TYPE_NA, Lease::TYPE_PD}) {
        visitLeases(packet, type, [&](const Option6IAAddr& held) {
            if (held.getValid() > 0 || packet.getType() == DHCPV6_CONFIRM) {
                named.types.push_back(type);
                named.addresses.push_back(held.getAddress());
            }
            return false;
        });
    }
    return named;
}

/// If the device has been elsewhere since it last used the leases in `held`, makes them its most
/// recent leases again.
void storeReturn(const Hook& hook, const Pkt6& query, const NamedLeases& held) {
    if (held.addresses.empty() || !hasReturned6(hook, duidOf(query), held.addresses)) {
        return;
    }
    const std::time_t now = std::time(nullptr);
    for (size_t i = 0; i < held.addresses.size(); ++i) {
        const Lease6Ptr lease =
            LeaseMgrFactory::instance().getLease6(held.types[i], held.addresses[i]);
        if (ownsLease(query, lease) && HeldLease(lease).isLive() && lastSeen(*lease) < now) {
            recordReturn(*lease, now);
            if (hook.followsPorts()) {
                recordPortSeen(*lease, observedPortOf(query), hook.parameters());
            }
            LeaseMgrFactory::instance().updateLease6(lease);
        }
    }
}

void followConfirm(const Hook& hook, const Pkt6& query, const Pkt6& reply) {
    const NamedLeases held = leasesIn(query);
    if (hook.followsPorts() && routeOf(query) != Route::Unicast) {
        for (size_t i = 0; i < held.addresses.size(); ++i) {
            storeIf(recordPortSeen,
                    LeaseMgrFactory::instance().getLease6(held.types[i], held.addresses[i]), query,
                    hook.parameters());
        }
    }
    if (isOnLink(reply)) {
        storeReturn(hook, query, held);
    }
}

/// For a Reply that grants leases: stores a move or a return unless Kea has stored the lease.
void followGrant(const Hook& hook, const CalloutHandle& handle, const Pkt6& query,
                 const Pkt6& reply) {
    bool stored = false;
    if (!hook.watchesLeases()) {
        findContext(handle, STORED, stored);
    } else {
        const bool may_show_move = hook.followsPorts() && routeOf(query) != Route::Unicast;
        for (const Lease::Type type : {Lease::TYPE_NA, Lease::TYPE_PD}) {
            visitLeases(reply, type, [&](const Option6IAAddr& held) {
                Carried carried;
                const bool had_callout =
                    findContext(handle, contextNameOf(held.getAddress()), carried);
                if (had_callout && carried.lease->reuseable_valid_lft_ == 0) {
                    stored = true;
                } else if (may_show_move && (!had_callout || carried.now.moved)) {
                    storeIf(recordMove,
                            LeaseMgrFactory::instance().getLease6(type, held.getAddress()), query,
                            hook.parameters());
                }
                return false;
            });
        }
    }
    if (!stored) {
        storeReturn(hook, query, leasesIn(reply));
    }
}

} // namespace

ObservedPort observedPortOf(const Pkt6& query, bool with_relay) {
    ObservedPort seen{routeOf(query), {}};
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

void selectLease6(const Hook& /*hook*/, CalloutHandle& handle) {
    bool only_advertised = false;
    handle.getArgument(FAKE_ALLOCATION, only_advertised);
    if (only_advertised) {
        return;
    }
    Pkt6Ptr query;
    Lease6Ptr lease;
    handle.getArgument(QUERY6, query);
    handle.getArgument(LEASE6, lease);
    ObservedPort seen = observedPortOf(*query);
    const bool unicast = needsRecord(seen);
    carry(handle, lease, recordNewLease(*lease, std::move(seen)), unicast);
}

void renewLease6(const Hook& hook, CalloutHandle& handle) {
    Pkt6Ptr query;
    Lease6Ptr lease;
    handle.getArgument(QUERY6, query);
    handle.getArgument(LEASE6, lease);
    const RecordedPort before = recordedBeforeRenewal6(*lease, hook.parameters());
    ObservedPort seen = observedPortOf(*query);
    const bool unicast = needsRecord(seen);
    carry(handle, lease, recordRenewal(hook, *lease, std::move(seen), before), unicast);
}

void registerLease6(const Hook& hook, CalloutHandle& handle) {
    Pkt6Ptr query;
    Lease6Ptr lease;
    handle.getArgument(QUERY6, query);
    handle.getArgument("new_lease6", lease);
    ObservedPort seen = observedPortOf(*query);
    const RecordedPort before =
        needsRecord(seen) ? recordedOnLink(hook, query, *lease) : RecordedPort();
    recordRenewal(hook, *lease, std::move(seen), before);
}

void noteCommit6(CalloutHandle& handle) {
    Lease6CollectionPtr stored;
    handle.getArgument(LEASES6, stored);
    handle.setContext(STORED, stored && !stored->empty());
}

RelayIds recordedIds6(const CalloutHandle& handle, const Pkt6& reply,
                      const Parameters& parameters) {
    for (const Lease::Type type : {Lease::TYPE_NA, Lease::TYPE_PD}) {
        if (const std::optional<IOAddress> address = firstLive(reply, type)) {
            if (Carried carried; findContext(handle, contextNameOf(*address), carried)) {
                return std::move(carried.now.ids);
            }
            const Lease6Ptr lease = LeaseMgrFactory::instance().getLease6(type, *address);
            return lease ? recordedIn(*lease, parameters).ids : RelayIds();
        }
    }
    return {};
}

void followLeases6(const Hook& hook, const CalloutHandle& handle, const Pkt6Ptr& query,
                   const Pkt6& reply) {
    const uint8_t kind = query->getType();
    if (reply.getType() != DHCPV6_REPLY || kind == DHCPV6_RELEASE || kind == DHCPV6_DECLINE) {
        return;
    }
    if (kind == DHCPV6_CONFIRM) {
        followConfirm(hook, *query, reply);
    } else if (kind != DHCPV6_INFORMATION_REQUEST) {
        followGrant(hook, handle, *query, reply);
    } else if (hook.followsPorts() && routeOf(*query) != Route::Unicast) {
        // kea-civic query relays an Information-request with the peer address zero. That is a
        // question about the device, and does not show where the device is.
        if (query->relay_info_.empty() || !query->relay_info_.back().peeraddr_.isV6Zero()) {
            storePortSeenOnLink(query, hook.parameters());
        }
    }
}

} // namespace civic
