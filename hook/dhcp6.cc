#include "dhcp6.h"

#include "lease_record.h"
#include "subnets.h"
#include "wire/options.h"

#include <dhcp/option6_iaaddr.h>
#include <dhcp/option_int_array.h>
#include <dhcpsrv/cfgmgr.h>
#include <dhcpsrv/lease_mgr_factory.h>

#include <algorithm>

namespace civic {
namespace {

using namespace kea;

std::string_view valueOf(const OptionCollection& options, unsigned code) {
    const Option* const option = peek(options, code);
    return option != nullptr ? view(option->getData()) : std::string_view();
}

/// With nested relays, the one nearest the client knows the port.
RelayIds idsInPacket(const Pkt6& query, bool with_address = true) {
    if (query.relay_info_.empty()) {
        return {};
    }
    const Pkt6::RelayInfo& nearest = query.relay_info_.back();
    return {std::string(valueOf(nearest.options_, D6O_INTERFACE_ID)),
            std::string(afterEnterpriseNumber(valueOf(nearest.options_, D6O_REMOTE_ID))),
            with_address && !nearest.linkaddr_.isV6Zero()
                ? std::string(toIp(nearest.linkaddr_).octets())
                : std::string()};
}

/// Only a unicast bypasses the relay (RFC 8415 section 18.4).
bool isContinuing(const Pkt6& query) {
    return query.relay_info_.empty() && !query.getLocalAddr().isV6Multicast();
}

/// Calls `visit` with each address or prefix in the IAs of one type, until it returns true.
template <typename Visit> void visitLeases(const Pkt6& packet, Lease::Type type, Visit visit) {
    const bool addresses = type == Lease::TYPE_NA;
    const auto [first, last] = packet.options_.equal_range(addresses ? D6O_IA_NA : D6O_IA_PD);
    for (auto ia = first; ia != last; ++ia) {
        for (const auto& [code, option] : ia->second->getOptions()) {
            const auto* const lease = code == (addresses ? D6O_IAADDR : D6O_IAPREFIX)
                                          ? as<Option6IAAddr>(option.get())
                                          : nullptr;
            if (lease != nullptr && visit(*lease)) {
                return;
            }
        }
    }
}

/// A lifetime of zero tells the client to stop using an address.
std::optional<IOAddress> firstLive(const Pkt6& reply, Lease::Type type) {
    std::optional<IOAddress> found;
    visitLeases(reply, type, [&](const Option6IAAddr& lease) {
        if (lease.getValid() > 0) {
            found = lease.getAddress();
        }
        return found.has_value();
    });
    return found;
}

} // namespace

Exchange6::Exchange6(const CalloutHandle& handle) : handle_(handle) {
    handle.getArgument(QUERY6, query_);
    handle.getArgument(RESPONSE6, reply_);
}

bool Exchange6::carriesOptions() const {
    const uint8_t type = query_->getType();
    return type == DHCPV6_SOLICIT || type == DHCPV6_REQUEST || type == DHCPV6_RENEW ||
           type == DHCPV6_REBIND || type == DHCPV6_INFORMATION_REQUEST;
}

bool Exchange6::requested() const {
    const auto* const list = as<OptionUint16Array>(peek(query_->options_, D6O_ORO));
    return list != nullptr && std::find(list->getValues().begin(), list->getValues().end(),
                                        D6O_GEOCONF_CIVIC) != list->getValues().end();
}

bool Exchange6::hasOptionData() const {
    return peek(reply_->options_, D6O_GEOCONF_CIVIC) != nullptr;
}

std::string Exchange6::label() const {
    return query_->getName();
}

RelayIds Exchange6::relayIds(bool with_address) const {
    if (!isContinuing(*query_)) {
        return idsInPacket(*query_, with_address);
    }
    for (const Lease::Type type : {Lease::TYPE_NA, Lease::TYPE_PD}) {
        const std::optional<IOAddress> address = firstLive(*reply_, type);
        if (const Lease6Ptr lease =
                address ? LeaseMgrFactory::instance().getLease6(type, *address) : nullptr) {
            return storedIds(*lease, lease->cltt_);
        }
    }
    return {};
}

ClientFacts Exchange6::client(const Wanted& wanted) const {
    ClientFacts facts{
        wanted.relay_ids ? relayIds(wanted.relay_address) : RelayIds(), {}, {}, {}, {}, false};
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
    return facts;
}

std::optional<IpAddress> Exchange6::address() const {
    const std::optional<IOAddress> address = firstLive(*reply_, Lease::TYPE_NA);
    return address ? std::optional(toIp(*address)) : std::nullopt;
}

SubnetFacts Exchange6::subnet(const std::optional<IpAddress>& address) const {
    return findSubnet(
        {address, address ? std::nullopt : firstLive(*reply_, Lease::TYPE_PD),
         subnetArgument<Subnet6>(handle_, SUBNET6), [this]() -> AnySubnet {
             return CfgMgr::instance().getCurrentCfg()->getCfgSubnets6()->selectSubnet(
                 CfgSubnets6::initSelector(query_));
         }});
}

void Exchange6::removeOption() {
    reply_->options_.erase(D6O_GEOCONF_CIVIC);
}

Room Exchange6::room() {
    return roomInV6(reply_->len());
}

void Exchange6::addOption(const Pieces& pieces) {
    reply_->options_.emplace(D6O_GEOCONF_CIVIC,
                             makeOption(Option::V6, D6O_GEOCONF_CIVIC, pieces.options));
}

void Exchange6::correctLeaseRecords() const {
    const bool confirming = query_->getType() == DHCPV6_CONFIRM;
    if (reply_->getType() != DHCPV6_REPLY || !(confirming || carriesOptions())) {
        return;
    }
    // A unicast Request says nothing of the port, and the lease's record goes stale if it is
    // extended.
    if (isContinuing(*query_)) {
        return;
    }
    const RelayIds ids = idsInPacket(*query_);
    for (const Lease::Type type : {Lease::TYPE_NA, Lease::TYPE_PD}) {
        visitLeases(confirming ? *query_ : *reply_, type, [&](const Option6IAAddr& held) {
            const Lease6Ptr lease = LeaseMgrFactory::instance().getLease6(type, held.getAddress());
            if (lease && lease->duid_ &&
                view(lease->duid_->getDuid()) == valueOf(query_->options_, D6O_CLIENTID) &&
                recordIds(*lease, lease->cltt_, ids)) {
                LeaseMgrFactory::instance().updateLease6(lease);
            }
            return false;
        });
    }
}

void recordLease6(const CalloutHandle& handle, bool renewing) {
    bool only_advertised = false;
    if (!renewing) {
        handle.getArgument(FAKE_ALLOCATION, only_advertised);
    }
    if (only_advertised) {
        return;
    }
    Pkt6Ptr query;
    Lease6Ptr lease;
    handle.getArgument(QUERY6, query);
    handle.getArgument("lease6", lease);
    // Not current_cltt_: Kea 2.2 leaves it wrong in a DHCPv6 lease that it has read from its file.
    const Lease6Ptr stored = renewing && isContinuing(*query)
                                 ? LeaseMgrFactory::instance().getLease6(lease->type_, lease->addr_)
                                 : nullptr;
    recordIds(*lease, 0, stored ? storedIds(*stored, stored->cltt_) : idsInPacket(*query));
}

} // namespace civic
