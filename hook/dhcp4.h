// Where DHCPv4 keeps each fact, and how option 99 goes into its replies.
#pragma once

#include "exchange.h"
#include "kea.h"

namespace civic {

class Exchange4 final : public Exchange {
public:
    /// `handle` is that of pkt4_send.
    explicit Exchange4(const kea::CalloutHandle& handle);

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

private:
    RelayIds relayIds() const;
    size_t replyOctets();

    const kea::CalloutHandle& handle_;
    kea::Pkt4Ptr query_;
    kea::Pkt4Ptr reply_;
};

/// Records the client's relay ids in the lease that lease4_select or lease4_renew is about to
/// store.
void recordLease4(const kea::CalloutHandle& handle, bool renewing);

} // namespace civic
