// The Exchange for DHCPv6: where its packets keep each fact, and how our options go into a reply.
#pragma once

#include "hook/kea/kea.h"
#include "hook/reply/exchange.h"

namespace civic {

class Exchange6 final : public Exchange {
public:
    /// `handle` is that of pkt6_send.
    explicit Exchange6(const kea::CalloutHandle& handle);

    bool carriesOptions() const override;
    bool requested(uint16_t code) const override;
    bool hasOptionData(uint16_t code) const override;
    std::string label() const override;
    ClientOptionData clientOptionData(const kea::AnySubnet& subnet) const override;
    ObservedPort observedPort(bool with_relay) const override;
    RelayIds recordedIds(const Parameters& parameters) override;
    void followLeases(const Hook& hook) override;
    void readClient(const Wanted& wanted, ClientFacts& facts) const override;
    std::optional<IpAddress> address() const override;
    SubnetClues subnetClues(const std::optional<IpAddress>& address) const override;
    void removeOption(uint16_t code) override;
    ReplySpace space(size_t wanted) override;
    void addAddress(const Pieces& pieces) override;
    void addOption(uint16_t code, std::string_view octets) override;

private:
    const kea::CalloutHandle& handle_;
    kea::Pkt6Ptr query_;
    kea::Pkt6Ptr reply_;
};

} // namespace civic
