// Kea's headers, and the one place that knows how its versions differ.
#pragma once

// From 3.0, Kea's own config.h must come before its other headers.
#include <config.h>

#include "base/ip.h"
#include "version.h"

#include <cc/data.h>
#include <dhcp/dhcp6.h>
#include <dhcp/option_int.h>
#include <dhcp/pkt4.h>
#include <dhcp/pkt6.h>
#include <dhcpsrv/cfgmgr.h>
#include <dhcpsrv/subnet.h>
#include <hooks/hooks.h>

#include <boost/make_shared.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace civic::kea {

using namespace isc::asiolink;
using namespace isc::data;
using namespace isc::dhcp;
using namespace isc::hooks;

using Json = isc::data::Element;
using AnySubnet = boost::shared_ptr<const Subnet>;

/// The names of callout arguments. Kea takes each name as a std::string, so they are built once
/// here and not for every packet.
inline const std::string QUERY4 = "query4", RESPONSE4 = "response4", SUBNET4 = "subnet4";
inline const std::string QUERY6 = "query6", RESPONSE6 = "response6", SUBNET6 = "subnet6";
inline const std::string LEASE4 = "lease4", LEASE6 = "lease6", FAKE_ALLOCATION = "fake_allocation";
inline const std::string LEASES6 = "leases6";

inline bool servesV4() {
    return CfgMgr::instance().getFamily() == AF_INET;
}

/// The subnet that Kea gives pkt4_send or pkt6_send. Null before 2.6, and for DHCPINFORM.
template <typename SubnetType>
AnySubnet subnetArgument([[maybe_unused]] const CalloutHandle& handle,
                         [[maybe_unused]] const std::string& name) {
    // Kea's versions differ in whether the subnet is const. The wrong choice would compile, and
    // then throw in getArgument().
    std::conditional_t<(KEA_BUILT_FOR > 20704), boost::shared_ptr<const SubnetType>,
                       boost::shared_ptr<SubnetType>>
        subnet;
    if constexpr (KEA_BUILT_FOR >= 20600) {
        handle.getArgument(name, subnet);
    }
    return subnet;
}

/// Gets the value that an earlier callout left under `name` for this packet. Returns false if there
/// is none, which is slow, because Kea throws.
template <typename Value>
bool findContext(const CalloutHandle& handle, const std::string& name, Value& value) {
    try {
        handle.getContext(name, value);
        return true;
    } catch (const NoSuchCalloutContext&) {
        return false;
    }
}

/// Pkt::inClass() is not const.
inline bool inClass(const Pkt& packet, const std::string& name) {
    return packet.getClasses().contains(name);
}

/// The value of `key` in a JSON map. Null if `map` is no map, or the value is missing or
/// of another type.
inline ConstElementPtr member(const ConstElementPtr& map, const std::string& key,
                              Json::types type) {
    const ConstElementPtr value = map && map->getType() == Json::map ? map->get(key) : nullptr;
    return value && value->getType() == type ? value : nullptr;
}

/// Option 82 in hex, as Kea's store-extended-info keeps it under "ISC" in a lease's user-context.
/// Before Kea 2.4 "relay-agent-info" was the hex itself, and since then it is a map. An old lease
/// keeps the old layout, whatever version reads it.
inline ConstElementPtr storedAgentOptions(const ConstElementPtr& isc) {
    const ConstElementPtr old_layout = member(isc, "relay-agent-info", Json::string);
    return old_layout
               ? old_layout
               : member(member(isc, "relay-agent-info", Json::map), "sub-options", Json::string);
}

/// The DHCPv6 relays that store-extended-info keeps, outermost first. They too have two layouts.
inline ConstElementPtr storedRelays(const ConstElementPtr& isc) {
    const ConstElementPtr old_layout = member(isc, "relays", Json::list);
    return old_layout ? old_layout : member(isc, "relay-info", Json::list);
}

/// The option with this code, or null. Kea's getOption() would clone the option inside a callout.
inline const Option* peek(const OptionCollection& options, unsigned code) {
    const auto found = options.find(code);
    return found == options.end() ? nullptr : found->second.get();
}

/// The option as a `Type`, or null. Asking for the exact type first spares dynamic_cast's search.
template <typename Type> const Type* as(const Option* option) {
    if (option != nullptr && typeid(*option) == typeid(Type)) {
        return static_cast<const Type*>(option);
    }
    return dynamic_cast<const Type*>(option);
}

/// Pkt4::getType(), for half of what its dynamic_pointer_cast costs.
inline uint8_t typeOf(const Pkt4& packet) {
    const auto* const type = as<OptionUint8>(peek(packet.options_, DHO_DHCP_MESSAGE_TYPE));
    return type != nullptr ? type->getValue() : packet.getType();
}

inline std::string_view view(const std::vector<uint8_t>& octets) {
    return {reinterpret_cast<const char*>(octets.data()), octets.size()};
}

inline std::vector<uint8_t> octetsOf(std::string_view text) {
    return {text.begin(), text.end()};
}

/// Empty if there is no such option.
inline std::string_view valueOf(const OptionCollection& options, unsigned code) {
    const Option* const option = peek(options, code);
    return option != nullptr ? view(option->getData()) : std::string_view();
}

/// The DUID in a DHCPv4 client identifier, after type 255 and an IAID (RFC 4361). Empty for an
/// identifier of another type.
inline std::string_view duidIn(std::string_view client_id) {
    return client_id.size() > 5 && client_id[0] == '\xff' ? client_id.substr(5) : "";
}

inline IpAddress toIp(const IOAddress& address) {
    return address.isV4() ? IpAddress::fromV4(address.toUint32())
                          : IpAddress(view(address.toBytes()));
}

inline OptionPtr makeOption(Option::Universe universe, uint16_t code, std::string_view value) {
    const auto* const octets = reinterpret_cast<const uint8_t*>(value.data());
    OptionPtr option = boost::make_shared<Option>(universe, code);
    option->setData(octets, octets + value.size());
    return option;
}

} // namespace civic::kea
