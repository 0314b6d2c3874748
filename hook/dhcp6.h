// Where DHCPv6 keeps each fact, and how option 36 goes into its replies.
#pragma once

#include "exchange.h"
#include "kea.h"

namespace civic {

class Exchange6 final : public Exchange {
public:
    /// `handle` is that of pkt6_send.
    explicit Exchange6(const kea::CalloutHandle& handle);

    bool carriesOptions() const override;
    bool requested() const override;
    bool hasOptionData() const override;
    std::string label() const override;
    ClientFacts client(const Wanted& wanted) const override;
    std::optional<IpAddress> address() const override;
    SubnetFacts subnet(const std::optional<IpAddress>& address) const override;
    void removeOption() override;
    Room room() override;
    void addOption(const Pieces& pieces) override;

    /// Kea calls no lease callout when a client confirms or requests a lease that it has, and lease
    /// caching can discard what a callout wrote. This stores the relay ids in those cases.
    void correctLeaseRecords() const;

private:
    RelayIds relayIds(bool with_address) const;

    const kea::CalloutHandle& handle_;
    kea::Pkt6Ptr query_;
    kea::Pkt6Ptr reply_;
};

/// Records the client's relay ids in the lease that lease6_select, lease6_renew or lease6_rebind is
/// about to store.
void recordLease6(const kea::CalloutHandle& handle, bool renewing);

} // namespace civic
