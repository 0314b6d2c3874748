#include "leases4.h"

#include "lease_record.h"
#include "whereabouts/whereabouts.h"

#include <dhcpsrv/lease_mgr_factory.h>

namespace civic {
namespace {

using namespace kea;

/// Under this name a unicast's ids go from the lease callout to pkt4_send, which saves a query.
const std::string CARRIED = "civic-ids";

Route routeOf(const Pkt4& query) {
    // DHCPv4 over DHCPv6 takes the same way every time.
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

} // namespace

Sighting sightingOf(const Pkt4& query) {
    Sighting seen{routeOf(query), {}};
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
    // Only the octets that arrived show what Kea has joined or added.
    constexpr size_t OPTIONS_START = Pkt4::DHCPV4_PKT_HDR_LEN + 4;
    const std::string_view arrived = view(query.data_);
    const Agents agents = agentsIn(arrived.substr(std::min(OPTIONS_START, arrived.size())));
    seen.joined = agents == Agents::Several;
    seen.stashed = agents == Agents::None && inClass(query, "STASH_AGENT_OPTIONS");
    return seen;
}

void recordLease4(const Hook& hook, CalloutHandle& handle, bool renewing) {
    Pkt4Ptr query;
    handle.getArgument(QUERY4, query);
    // Anyone may ask for an offer in a device's name, as kea-civic query does.
    if (typeOf(*query) == DHCPDISCOVER) {
        return;
    }
    Lease4Ptr lease;
    handle.getArgument(LEASE4, lease);
    Sighting seen = sightingOf(*query);
    const bool unicast = needsRecord(seen);
    const bool only_repeats = renewing && !showsPort(seen);
    // A lease that is not being renewed may still hold its last owner's record. And a move matters
    // only if Kea means to answer from its lease cache.
    const bool reads_record = renewing && (unicast || lease->reuseable_valid_lft_ != 0);
    const Whereabouts now = whereabouts(
        std::move(seen), reads_record ? idsBeforeRenewal(*lease, hook.parameters()) : RelayIds());
    if (unicast) {
        handle.setContext(CARRIED, now.ids);
    }
    if (only_repeats && (now.ids.empty() || !hook.followsPorts())) {
        return;
    }
    writeRecord(*lease, now.ids);
    if (now.moved) {
        lease->reuseable_valid_lft_ = 0; // Otherwise lease caching would not store it.
    }
}

const Lease4Ptr& HeldLease4::lease() {
    if (!std::exchange(asked_, true) && !query_->getCiaddr().isV4Zero()) {
        const Lease4Ptr found = LeaseMgrFactory::instance().getLease4(query_->getCiaddr());
        // Kea answers a DHCPINFORM from any address.
        if (found && ownsLease(*query_, *found)) {
            lease_ = found;
        }
    }
    return lease_;
}

RelayIds HeldLease4::recordedIds(const Parameters& parameters) {
    if (RelayIds ids; typeOf(*query_) != DHCPINFORM && findContext(handle_, CARRIED, ids)) {
        return ids;
    }
    return lease() && !lease_->expired() ? idsAtRenewal(*lease_, parameters) : RelayIds();
}

void HeldLease4::storeMove(const Parameters& parameters) {
    if (typeOf(*query_) != DHCPINFORM) {
        return;
    }
    const Sighting seen = sightingOf(*query_);
    if (showsPort(seen) && lease() && recordMove(*lease_, seen, parameters)) {
        LeaseMgrFactory::instance().updateLease4(lease_);
    }
}

} // namespace civic
