// Kea's facts about a client when there is no packet to read: the client is known from its lease,
// or from the arguments of civic-lookup.
#pragma once

#include "hook/kea/option_data.h"
#include "hook/kea/subnets.h"

namespace civic {

class FactsWithoutPacket final : public KeaFacts {
public:
    /// `client` must outlive this. `client_id` is DHCPv4's option 61, if it is known.
    FactsWithoutPacket(const ClientFacts& client, SubnetClues clues, std::string client_id = {})
        : client_(client), clues_(std::move(clues)), client_id_(std::move(client_id)) {}

    SubnetFacts subnet() override;
    OptionData optionData() override;

    /// What option-data supplies to classes that the client is not known to be in. Empty until
    /// optionData() has been called.
    const OptionData& suppliedToOthers() const { return supplied_to_others_; }

private:
    const LocatedSubnet& located();

    const ClientFacts& client_;
    SubnetClues clues_;
    std::string client_id_;
    std::optional<LocatedSubnet> located_;
    OptionData supplied_to_others_;
};

} // namespace civic
