// Follows a DHCPv6 client from port to port, through its leases.
//
// Most of the time a lease callout writes the client's ids into a lease that Kea is about to store
// anyway. But Kea does not always store a lease, and in DHCPv6 a callout cannot make it do so. So
// each lease callout leaves a note for pkt6_send, where followLeases6() checks whether the lease
// was stored. If it was not, and the client has moved or returned, followLeases6()
// stores the lease.
//
// For example, a phone gets a lease on port 7, is moved to port 9 and sends a Rebind a minute
// later. renewLease6() writes port 9 into the lease and notes the move. Kea then decides to answer
// from its lease cache, and stores nothing. followLeases6() sees that, reads the lease from the
// database, records port 9 in it and stores it.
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

/// For leases6_committed, when the lease callouts above are not registered: notes for pkt6_send
/// whether Kea has stored a lease.
void noteCommit6(kea::CalloutHandle& handle);

/// For pkt6_send: the ids recorded for the first lease in the reply.
RelayIds recordedIds6(const kea::CalloutHandle& handle, const kea::Pkt6& reply,
                      const Parameters& parameters);

/// For pkt6_send: stores a move, or a return to an earlier lease, if Kea has not stored the lease.
/// Kea calls no lease callout for a Confirm, an Information-request, or a Request for a lease that
/// the client already has. And Kea decides to answer from its lease cache only after the lease
/// callouts, so they cannot prevent that.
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
