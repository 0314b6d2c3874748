// Follows a DHCPv6 client from port to port, through its leases.
#pragma once

#include "hook/state/hook.h"

#include <dhcp/option6_iaaddr.h>
#include <dhcpsrv/lease.h>

namespace civic {

/// Without `with_relay` the relay's address is left out, which is quicker.
ObservedPort observedPortOf(const kea::Pkt6& query, bool with_relay = true);

/// These record the ids in the lease that Kea is about to store. They are for lease6_select, for
/// lease6_renew and lease6_rebind, and for addr6_register (RFC 9686).
void selectLease6(const Hook& hook, kea::CalloutHandle& handle);
void renewLease6(const Hook& hook, kea::CalloutHandle& handle);
void registerLease6(const Hook& hook, kea::CalloutHandle& handle);

/// For leases6_committed, where those are not registered: notes whether Kea has stored a lease.
void noteCommit6(kea::CalloutHandle& handle);

/// For pkt6_send: the ids recorded for the first lease in the reply.
RelayIds recordedIds6(const kea::CalloutHandle& handle, const kea::Pkt6& reply,
                      const Parameters& parameters);

/// For pkt6_send: stores a move, or a return to an earlier lease, that Kea has not. It calls no
/// lease callout for a Confirm, an Information-request, or a Request for a lease that the client
/// has. And it chooses to answer from its lease cache only after the callouts, which cannot prevent
/// that.
void followLeases6(const Hook& hook, const kea::CalloutHandle& handle, const kea::Pkt6Ptr& query,
                   const kea::Pkt6& reply);

/// Calls `visit` with each address or prefix in the IAs of one type, until it returns true.
template <typename Visit>
void visitLeases(const kea::Pkt6& packet, kea::Lease::Type type, Visit visit) {
    const bool addresses = type == kea::Lease::TYPE_NA;
    const auto [first, last] = packet.options_.equal_range(addresses ? D6O_IA_NA : D6O_IA_PD);
    for (auto ia = first; ia != last; ++ia) {
        for (const auto& [code, option] : ia->second->getOptions()) {
            const auto* const lease = code == (addresses ? D6O_IAADDR : D6O_IAPREFIX)
                                          ? kea::as<kea::Option6IAAddr>(option.get())
                                          : nullptr;
            if (lease != nullptr && visit(*lease)) {
                return;
            }
        }
    }
}

/// The first address or prefix that the reply does not withdraw.
std::optional<kea::IOAddress> firstLive(const kea::Pkt6& reply, kea::Lease::Type type);

} // namespace civic
