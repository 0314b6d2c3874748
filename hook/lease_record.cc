#include "lease_record.h"

#include "base/hex.h"
#include "whereabouts/whereabouts.h"
#include "wire/options.h"

#include <boost/algorithm/string/split.hpp>

namespace civic {
namespace {

using kea::Json;

constexpr const char* RECORD = "kea-civic";
constexpr const char* RECORD_VERSION = "1";

std::string textOf(const kea::ConstElementPtr& value) {
    return value ? value->stringValue() : "";
}

std::string hexOf(const kea::ConstElementPtr& value) {
    return parseHex(textOf(value)).value_or("");
}

std::string addressOf(const kea::ConstElementPtr& value) {
    const std::optional<IpAddress> address = IpAddress::parse(textOf(value));
    return address && address->first(0) != *address ? std::string(address->octets()) : "";
}

std::string recordOf(time_t transaction, const RelayIds& ids) {
    std::string record = RECORD_VERSION;
    record.reserve(32 + 2 * (ids.circuit_id.size() + ids.remote_id.size() + ids.relay.size()));
    record.append("/").append(std::to_string(transaction));
    for (const std::string* const id : {&ids.circuit_id, &ids.remote_id, &ids.relay}) {
        record.append("/").append(toHex(*id));
    }
    return record;
}

RelayIds extendedInfo4(const kea::ConstElementPtr& isc) {
    const std::string options = hexOf(kea::storedAgentOptions(isc));
    return {joinedOption4(options, kea::RAI_OPTION_AGENT_CIRCUIT_ID),
            joinedOption4(options, kea::RAI_OPTION_REMOTE_ID),
            {}};
}

RelayIds extendedInfo6(const kea::ConstElementPtr& isc) {
    const kea::ConstElementPtr relays = kea::storedRelays(isc);
    if (!relays || relays->empty()) {
        return {};
    }
    const kea::ConstElementPtr nearest = relays->listValue().back();
    const std::string options = hexOf(kea::member(nearest, "options", Json::string));
    return {std::string(findOption6(options, D6O_INTERFACE_ID).value_or("")),
            std::string(afterEnterpriseNumber(findOption6(options, D6O_REMOTE_ID).value_or(""))),
            addressOf(kea::member(nearest, "link", Json::string))};
}

/// Our record, if it was written at the lease's last transaction. An older one means that the lease
/// was renewed while we were not watching, and the client may have moved since.
std::optional<RelayIds> recordedIds(const kea::Lease& lease, time_t last_transaction) {
    const kea::ConstElementPtr record = kea::member(lease.getContext(), RECORD, Json::string);
    if (!record) {
        return std::nullopt;
    }
    std::vector<std::string> fields;
    boost::split(fields, record->stringValue(), [](char each) { return each == '/'; });
    if (fields.size() != 5 || fields[0] != RECORD_VERSION ||
        fields[1] != std::to_string(last_transaction)) {
        return std::nullopt;
    }
    const auto circuit_id = parseHex(fields[2]), remote_id = parseHex(fields[3]),
               relay = parseHex(fields[4]);
    if (!circuit_id || !remote_id || !relay ||
        (!relay->empty() && relay->size() != 4 && relay->size() != 16)) {
        return std::nullopt;
    }
    return RelayIds{*circuit_id, *remote_id, *relay};
}

} // namespace

RelayIds idsAtRenewal(const kea::Lease& lease, const Parameters& parameters) {
    const bool has_record = kea::member(lease.getContext(), RECORD, Json::string) != nullptr;
    return whereabouts({}, has_record || !parameters.trust_extended_info
                               ? recordedIds(lease, lease.cltt_).value_or(RelayIds())
                               : storedIds(lease, lease.cltt_))
        .ids;
}

RelayIds storedIds(const kea::Lease& lease, time_t last_transaction) {
    if (std::optional<RelayIds> ids = recordedIds(lease, last_transaction)) {
        return std::move(*ids);
    }
    const kea::ConstElementPtr isc = kea::member(lease.getContext(), "ISC", Json::map);
    if (lease.addr_.isV4()) {
        return extendedInfo4(isc);
    }
    // Kea 2.2 does not refresh its copy when a DHCPv6 client that has moved requests its old lease.
    // If our record has gone stale, that may be just what happened.
    return kea::member(lease.getContext(), RECORD, Json::string) ? RelayIds() : extendedInfo6(isc);
}

bool recordIds(kea::Lease& lease, time_t last_transaction, const RelayIds& ids) {
    const kea::ConstElementPtr old_context = lease.getContext();
    // An empty record is worth keeping only where it outranks older ids.
    if (old_context ? old_context->getType() != Json::map : ids.empty()) {
        return false;
    }
    const std::optional<RelayIds> before = recordedIds(lease, last_transaction);

    // The stored lease shares the old context, so it is copied and not changed.
    const kea::ElementPtr context = old_context ? kea::copy(old_context, 0) : Json::createMap();
    // Kea's factories make every element: one made here would need our code after Kea unloads it.
    context->set(RECORD, Json::create(recordOf(lease.cltt_, ids)));
    lease.setContext(context);
    return !(before == ids);
}

} // namespace civic
