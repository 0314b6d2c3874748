// Follows a DHCPv4 client from port to port, through its lease.
#pragma once

#include "hook/state/hook.h"

#include <dhcpsrv/lease.h>

namespace civic {

ObservedPort observedPortOf(const kea::Pkt4& query);

/// For lease4_select: records the ids in the lease that Kea is about to store.
void selectLease4(const Hook& hook, kea::CalloutHandle& handle);
/// For lease4_renew: records the ids likewise. If the client has moved or returned, this also stops
/// Kea from answering from its lease cache, which would leave the lease unwritten.
void renewLease4(const Hook& hook, kea::CalloutHandle& handle);

/// The client's lease as pkt4_send sees it. The lease database is asked at most once.
class ClientLease4 {
public:
    ClientLease4(const kea::CalloutHandle& handle, const kea::Pkt4Ptr& query)
        : handle_(handle), query_(query) {}

    RelayIds recordedIds(const Parameters& parameters);

    /// For a DHCPINFORM, stores the port and the time in the lease. Kea calls no lease callout for
    /// that message.
    void storePortSeen(const Parameters& parameters);

private:
    const kea::Lease4Ptr& lease();

    const kea::CalloutHandle& handle_;
    const kea::Pkt4Ptr& query_;
    bool asked_ = false;
    kea::Lease4Ptr lease_;
};

} // namespace civic
