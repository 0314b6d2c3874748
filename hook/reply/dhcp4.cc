#include "hook/reply/dhcp4.h"

#include "hook/kea/identifiers.h"

#include <dhcp/option_int.h>
#include <dhcp/option_int_array.h>

#include <algorithm>

namespace civic {
namespace {

using namespace kea;

size_t clientLimit(const Pkt4& query) {
    const auto* const limit = as<OptionUint16>(peek(query.options_, DHO_DHCP_MAX_MESSAGE_SIZE));
    return limit != nullptr ? limit->getValue() : 0;
}

bool isUnused(const OptionBuffer& field) {
    return field.empty() || field[0] == 0;
}

OptionBuffer overloadedField(std::string_view piece) {
    OptionBuffer field{DHO_GEOCONF_CIVIC, static_cast<uint8_t>(piece.size())};
    std::copy(piece.begin(), piece.end(), std::back_inserter(field));
    field.push_back(DHO_END);
    return field;
}

} // namespace

Exchange4::Exchange4(const CalloutHandle& handle)
    : Exchange(CODES4), handle_(handle), lease_(handle, query_) {
    handle.getArgument(QUERY4, query_);
    handle.getArgument(RESPONSE4, reply_);
}

bool Exchange4::carriesOptions() const {
    const uint8_t type = typeOf(*reply_);
    return type == DHCPOFFER || type == DHCPACK;
}

bool Exchange4::requested(uint16_t code) const {
    const Option* const option = peek(query_->options_, DHO_DHCP_PARAMETER_REQUEST_LIST);
    if (option == nullptr) {
        return false;
    }
    // Kea turns a list that came in several pieces into a plain option.
    const auto* const list = as<OptionUint8Array>(option);
    const std::vector<uint8_t>& codes = list != nullptr ? list->getValues() : option->getData();
    return std::find(codes.begin(), codes.end(), code) != codes.end();
}

bool Exchange4::hasOptionData(uint16_t code) const {
    return peek(reply_->options_, code) != nullptr;
}

std::string Exchange4::label() const {
    return query_->getName();
}

ClientOptionData Exchange4::clientOptionData(const AnySubnet& subnet) const {
    KeaClient client{query_->getClasses(), subnet};
    client.leases.emplace_back(Lease::TYPE_V4, reply_->getYiaddr());
    if (hasReservation(*query_)) {
        client.identifier = [this](auto type) { return hostIdentifier(query_, type); };
    }
    ClientOptionData found = optionDataFor(client);
    // A DHCPINFORM is given no address, so Kea applies no pool's option-data to it, not even
    // never-send. But if the pool supplied a civic address with the client's lease, our default
    // location must still yield to that address.
    if (reply_->getYiaddr().isV4Zero() && !query_->getCiaddr().isV4Zero()) {
        client.leases[0].second = query_->getCiaddr();
        client.identifier = nullptr; // `found` already has the reservation's entries.
        const OptionData with_pool = optionDataFor(client).supplied;
        found.supplied.address |= with_pool.address;
        found.supplied.coordinates |= with_pool.coordinates;
    }
    return found;
}

ObservedPort Exchange4::observedPort(bool /*with_relay*/) const {
    return observedPortOf(*query_);
}

RelayIds Exchange4::recordedIds(const Parameters& parameters) {
    return lease_.recordedIds(parameters);
}

void Exchange4::followLeases(const Hook& hook) {
    if (hook.followsPorts()) {
        lease_.storePortSeen(hook.parameters());
    }
}

void Exchange4::readClient(const Wanted& wanted, ClientFacts& facts) const {
    if (wanted.hw_address && query_->getHWAddr()) {
        facts.hw_address = view(query_->getHWAddr()->hwaddr_);
    }
    if (wanted.duid) {
        facts.duid = duidIn(valueOf(query_->options_, DHO_DHCP_CLIENT_IDENTIFIER));
    }
    if (wanted.classes) {
        facts.classes.assign(query_->getClasses().cbegin(), query_->getClasses().cend());
    }
}

std::optional<IpAddress> Exchange4::address() const {
    const uint32_t yiaddr = reply_->getYiaddr().toUint32();
    const uint32_t address = yiaddr != 0 ? yiaddr : query_->getCiaddr().toUint32();
    return address != 0 ? std::optional(IpAddress::fromV4(address)) : std::nullopt;
}

SubnetClues Exchange4::subnetClues(const std::optional<IpAddress>& address) const {
    return {address, std::nullopt, subnetArgument<Subnet4>(handle_, SUBNET4),
            [this] { return selectedSubnet(query_); }};
}

void Exchange4::removeOption(uint16_t code) {
    reply_->options_.erase(code);
}

void Exchange4::addOption(uint16_t code, std::string_view octets) {
    reply_->options_.emplace(code, makeOption(Option::V4, code, octets));
}

size_t Exchange4::replyOctets() {
    constexpr size_t COOKIE_AND_END = 4 + 1;
    size_t octets = Pkt4::DHCPV4_PKT_HDR_LEN + COOKIE_AND_END;
    for (const auto& [code, option] : reply_->options_) {
        const size_t length = option->len();
        if (length > UINT8_MAX) {
            // How Kea splits a long option depends on its sub-options, so pack the reply and
            // measure it. Call Pkt4's pack(), since Pkt4o6::pack() would also add an option 87 to
            // the DHCPv6 reply.
            reply_->Pkt4::pack();
            return reply_->getBuffer().getLength();
        }
        octets += length;
    }
    return octets;
}

ReplySpace Exchange4::space(size_t wanted) {
    const size_t octets = replyOctets();
    const size_t limit = clientLimit(*query_);
    if (const ReplySpace plain = spaceInV4(octets, limit, false, false);
        wanted <= plain.capacity()) {
        return plain;
    }
    // BOOTP has no option 52. Kea's bootp hook would remove the option, and the client would then
    // see only the first part of the address.
    const bool may_overload =
        peek(reply_->options_, DHO_DHCP_OPTION_OVERLOAD) == nullptr && !query_->inClass("BOOTP");
    return spaceInV4(octets, limit, may_overload && isUnused(reply_->getFile()),
                     may_overload && isUnused(reply_->getSname()));
}

void Exchange4::addAddress(const Pieces& pieces) {
    if (pieces.file.empty() && pieces.sname.empty()) {
        addOption(DHO_GEOCONF_CIVIC, pieces.options);
        return;
    }
    // All that can throw comes first, so that a reply never holds part of an address.
    OptionCollection added;
    const OptionBuffer file = pieces.file.empty() ? OptionBuffer() : overloadedField(pieces.file);
    const OptionBuffer sname =
        pieces.sname.empty() ? OptionBuffer() : overloadedField(pieces.sname);
    const auto fields = static_cast<char>((file.empty() ? 0 : 1) + (sname.empty() ? 0 : 2));
    added.emplace(DHO_DHCP_OPTION_OVERLOAD,
                  makeOption(Option::V4, DHO_DHCP_OPTION_OVERLOAD, {&fields, 1}));
    if (!pieces.options.empty()) {
        added.emplace(DHO_GEOCONF_CIVIC, makeOption(Option::V4, DHO_GEOCONF_CIVIC, pieces.options));
    }
    reply_->options_.merge(added);
    if (!file.empty()) {
        reply_->setFile(file.data(), file.size());
    }
    if (!sname.empty()) {
        reply_->setSname(sname.data(), sname.size());
    }
}

} // namespace civic
