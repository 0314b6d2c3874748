#include "hook/commands/facts.h"

#include "hook/kea/identifiers.h"

namespace civic {

const LocatedSubnet& FactsWithoutPacket::located() {
    if (!located_) {
        located_ = locateSubnet(clues_);
    }
    return *located_;
}

SubnetFacts FactsWithoutPacket::subnet() {
    return factsOf(located());
}

OptionData FactsWithoutPacket::optionData() {
    kea::ClientClasses classes;
    for (const std::string& name : client_.classes) {
        classes.insert(name);
    }
    KeaClient client{classes, located().subnet};
    if (clues_.address) {
        client.leases.emplace_back(clues_.address->isV4() ? kea::Lease::TYPE_V4
                                                          : kea::Lease::TYPE_NA,
                                   kea::IOAddress(clues_.address->text()));
    } else if (clues_.delegated_prefix) {
        client.leases.emplace_back(kea::Lease::TYPE_PD, *clues_.delegated_prefix);
    }
    client.identifier = [this](auto type) { return hostIdentifier(client_, client_id_, type); };
    const ClientOptionData option_data = optionDataFor(client);
    supplied_to_others_ = option_data.supplied_to_others;
    return option_data.supplied;
}

} // namespace civic
