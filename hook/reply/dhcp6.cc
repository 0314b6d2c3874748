#include "hook/reply/dhcp6.h"

#include "hook/kea/identifiers.h"
#include "hook/leases/leases6.h"

#include <dhcp/option_int_array.h>

#include <algorithm>

namespace civic {

using namespace kea;

Exchange6::Exchange6(const CalloutHandle& handle) : Exchange(CODES6), handle_(handle) {
    handle.getArgument(QUERY6, query_);
    handle.getArgument(RESPONSE6, reply_);
}

bool Exchange6::carriesOptions() const {
    const uint8_t type = query_->getType();
    return type == DHCPV6_SOLICIT || type == DHCPV6_REQUEST || type == DHCPV6_RENEW ||
           type == DHCPV6_REBIND || type == DHCPV6_INFORMATION_REQUEST;
}

bool Exchange6::requested(uint16_t code) const {
    const auto* const list = as<OptionUint16Array>(peek(query_->options_, D6O_ORO));
    return list != nullptr && std::find(list->getValues().begin(), list->getValues().end(), code) !=
                                  list->getValues().end();
}

bool Exchange6::hasOptionData(uint16_t code) const {
    return peek(reply_->options_, code) != nullptr;
}

std::string Exchange6::label() const {
    return query_->getName();
}

ClientOptionData Exchange6::clientOptionData(const AnySubnet& subnet) const {
    KeaClient client{query_->getClasses(), subnet};
    for (const Lease::Type type : {Lease::TYPE_NA, Lease::TYPE_PD}) {
        visitLeases(*reply_, type, [&](const Option6IAAddr& lease) {
            if (lease.getValid() > 0) {
                client.leases.emplace_back(type, lease.getAddress());
            }
            return false;
        });
    }
    if (hasReservation(*query_)) {
        client.identifier = [this](auto type) { return hostIdentifier(query_, type); };
    }
    return optionDataFor(client);
}

ObservedPort Exchange6::observedPort(bool with_relay) const {
    return observedPortOf(*query_, with_relay);
}

RelayIds Exchange6::recordedIds(const Parameters& parameters) {
    return recordedIds6(handle_, *reply_, parameters);
}

void Exchange6::followLeases(const Hook& hook) {
    followLeases6(hook, handle_, query_, *reply_);
}

void Exchange6::readClient(const Wanted& wanted, ClientFacts& facts) const {
    if (wanted.hw_address) {
        // Kea's other sources can give the address of a switch or modem instead of the client's.
        const HWAddrPtr hw_address =
            query_->getMAC(HWAddr::HWADDR_SOURCE_CLIENT_ADDR_RELAY_OPTION |
                           HWAddr::HWADDR_SOURCE_DUID | HWAddr::HWADDR_SOURCE_IPV6_LINK_LOCAL);
        facts.hw_address = hw_address ? view(hw_address->hwaddr_) : "";
    }
    if (wanted.duid) {
        facts.duid = valueOf(query_->options_, D6O_CLIENTID);
    }
    if (wanted.classes) {
        facts.classes.assign(query_->getClasses().cbegin(), query_->getClasses().cend());
    }
}

std::optional<IpAddress> Exchange6::address() const {
    const std::optional<IOAddress> address = firstLive(*reply_, Lease::TYPE_NA);
    return address ? std::optional(toIp(*address)) : std::nullopt;
}

SubnetClues Exchange6::subnetClues(const std::optional<IpAddress>& address) const {
    return {address, address ? std::nullopt : firstLive(*reply_, Lease::TYPE_PD),
            subnetArgument<Subnet6>(handle_, SUBNET6), [this] { return selectedSubnet(query_); }};
}

void Exchange6::removeOption(uint16_t code) {
    reply_->options_.erase(code);
}

ReplySpace Exchange6::space(size_t /*wanted*/) {
    return spaceInV6(reply_->len());
}

void Exchange6::addAddress(const Pieces& pieces) {
    addOption(D6O_GEOCONF_CIVIC, pieces.options);
}

void Exchange6::addOption(uint16_t code, std::string_view octets) {
    reply_->options_.emplace(code, makeOption(Option::V6, code, octets));
}

} // namespace civic
