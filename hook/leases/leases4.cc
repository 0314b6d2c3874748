#include "hook/leases/leases4.h"

#include "hook/leases/lease_context.h"
#include "hook/leases/returns.h"

#include <dhcpsrv/lease_mgr_factory.h>

namespace civic {
namespace {

using namespace kea;

/// The name in the callout context under which a lease callout passes a unicast's ids to pkt4_send,
/// which then need not query the lease database.
const std::string CARRIED = "civic-ids";

Route routeOf(const Pkt4& query) {
    // Every DHCPv4-over-DHCPv6 packet takes the same path, so a renewal bypasses no relay.
    if (query.isRelayed() || query.isDhcp4o6()) {
        return Route::Relayed;
    }
    const bool has_address = !query.getCiaddr().isV4Zero() && typeOf(query) != DHCPDISCOVER;
    return has_address && !query.getLocalAddr().isV4Bcast() ? Route::Unicast : Route::Broadcast;
}

bool ownsLease(const Pkt4& query, const Lease4& lease) {
    const Option* const option = peek(query.options_, DHO_DHCP_CLIENT_IDENTIFIER);
    if (option != nullptr && lease.client_id_) {
        return option->getData() == lease.client_id_->getClientId();
    }
    return lease.hwaddr_ && query.getHWAddr() && *lease.hwaddr_ == *query.getHWAddr();
}

/// The lease that a callout is about, or null for a DHCPDISCOVER. Anyone may ask for an offer in a
/// device's name, as kea-civic query does, so an offer must not change the device's record.
Lease4Ptr leaseToRecord(const CalloutHandle& handle, Pkt4Ptr& query) {
    handle.getArgument(QUERY4, query);
    Lease4Ptr lease;
    if (typeOf(*query) != DHCPDISCOVER) {
        handle.getArgument(LEASE4, lease);
    }
    return lease;
}

} // namespace

ObservedPort observedPortOf(const Pkt4& query) {
    ObservedPort seen{routeOf(query), {}};
    if (seen.route == Route::Relayed && query.isRelayed()) {
        seen.ids.relay = toIp(query.getGiaddr()).octets();
    }
    const Option* const agent = peek(query.options_, DHO_DHCP_AGENT_OPTIONS);
    if (agent == nullptr) {
        return seen;
    }
    for (const auto& [code, option] : agent->getOptions()) {
        if (code == RAI_OPTION_AGENT_CIRCUIT_ID) {
            seen.ids.circuit_id += view(option->getData());
        } else if (code == RAI_OPTION_REMOTE_ID) {
            seen.ids.remote_id += view(option->getData());
        }
    }
    // Kea may have joined two copies of option 82, or restored the option from its stash. Only the
    // raw octets of the packet show whether it did.
    constexpr size_t OPTIONS_START = Pkt4::DHCPV4_PKT_HDR_LEN + 4;
    const std::string_view arrived = view(query.data_);
    const Agents agents = agentsIn(arrived.substr(std::min(OPTIONS_START, arrived.size())));
    seen.joined = agents == Agents::Several;
    seen.stashed = agents == Agents::None && inClass(query, "STASH_AGENT_OPTIONS");
    return seen;
}

void selectLease4(const Hook& /*hook*/, CalloutHandle& handle) {
    Pkt4Ptr query;
    const Lease4Ptr lease = leaseToRecord(handle, query);
    if (!lease) {
        return;
    }
    ObservedPort seen = observedPortOf(*query);
    const bool unicast = needsRecord(seen);
    const TrackedPort now = recordNewLease(*lease, std::move(seen));
    if (unicast) {
        handle.setContext(CARRIED, now.ids);
    }
}

void renewLease4(const Hook& hook, CalloutHandle& handle) {
    Pkt4Ptr query;
    const Lease4Ptr lease = leaseToRecord(handle, query);
    if (!lease) {
        return;
    }
    // Kea stores the lease only if this lifetime is zero when the callouts end. Otherwise it
    // answers from its lease cache.
    uint32_t& cached_lifetime = lease->reuseable_valid_lft_;
    if (hook.watchesLeases()) {
        ObservedPort seen = observedPortOf(*query);
        const bool unicast = needsRecord(seen);
        // The old record is read only if it is needed: to give a unicast its ids, or to notice a
        // move that Kea's lease cache would hide.
        const RecordedPort before = unicast || cached_lifetime != 0
                                        ? recordedBeforeRenewal(*lease, hook.parameters())
                                        : RecordedPort();
        const TrackedPort now = recordRenewal(hook, *lease, std::move(seen), before);
        if (unicast) {
            handle.setContext(CARRIED, now.ids);
        }
        if (now.moved) {
            cached_lifetime = 0;
        }
    }
    try {
        if (cached_lifetime != 0 && hasReturned4(hook.crowds(), lease)) {
            cached_lifetime = 0;
        }
    } catch (const std::exception& error) {
        logErrorOnce(*hook.snapshot(), CIVIC_LEASE_UNAVAILABLE, error.what());
    }
}

const Lease4Ptr& ClientLease4::lease() {
    if (!std::exchange(asked_, true) && !query_->getCiaddr().isV4Zero()) {
        const Lease4Ptr found = LeaseMgrFactory::instance().getLease4(query_->getCiaddr());
        // Kea answers a DHCPINFORM from any address, so the lease may be another client's.
        if (found && ownsLease(*query_, *found)) {
            lease_ = found;
        }
    }
    return lease_;
}

RelayIds ClientLease4::recordedIds(const Parameters& parameters) {
    if (RelayIds ids; typeOf(*query_) != DHCPINFORM && findContext(handle_, CARRIED, ids)) {
        return ids;
    }
    return lease() && !lease_->expired() ? recordedIn(*lease_, parameters).ids : RelayIds();
}

void ClientLease4::storePortSeen(const Parameters& parameters) {
    if (typeOf(*query_) != DHCPINFORM) {
        return;
    }
    const ObservedPort seen = observedPortOf(*query_);
    if (showsPort(seen) && lease() && recordPortSeen(*lease_, seen, parameters)) {
        LeaseMgrFactory::instance().updateLease4(lease_);
    }
}

} // namespace civic
