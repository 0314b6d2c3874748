#include "lease_record.h"

#include "base/hex.h"
#include "wire/options.h"

namespace civic {
namespace {

using kea::Json;

constexpr const char* RECORD = "kea-civic";
constexpr int64_t RECORD_VERSION = 1;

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

bool hasNumber(const kea::ConstElementPtr& record, const std::string& key, int64_t expected) {
    const kea::ConstElementPtr value = kea::member(record, key, Json::integer);
    return value && value->intValue() == expected;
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
    const kea::ConstElementPtr record = kea::member(lease.getContext(), RECORD, Json::map);
    if (!hasNumber(record, "version", RECORD_VERSION) ||
        !hasNumber(record, "cltt", last_transaction)) {
        return std::nullopt;
    }
    return RelayIds{hexOf(kea::member(record, "circuit-id", Json::string)),
                    hexOf(kea::member(record, "remote-id", Json::string)),
                    addressOf(kea::member(record, "relay", Json::string))};
}

} // namespace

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
    return kea::member(lease.getContext(), RECORD, Json::map) ? RelayIds() : extendedInfo6(isc);
}

bool recordIds(kea::Lease& lease, time_t last_transaction, const RelayIds& ids) {
    const kea::ConstElementPtr old_context = lease.getContext();
    // An empty record is worth keeping only where it outranks older ids.
    if (old_context ? old_context->getType() != Json::map : ids.empty()) {
        return false;
    }
    const std::optional<RelayIds> before = recordedIds(lease, last_transaction);

    // Kea's factories make every element: one made here would need our code after Kea unloads it.
    const kea::ElementPtr record = Json::createMap();
    record->set("version", Json::create(static_cast<long long>(RECORD_VERSION)));
    record->set("cltt", Json::create(static_cast<long long>(lease.cltt_)));
    if (!ids.circuit_id.empty()) {
        record->set("circuit-id", Json::create(toHex(ids.circuit_id)));
    }
    if (!ids.remote_id.empty()) {
        record->set("remote-id", Json::create(toHex(ids.remote_id)));
    }
    if (!ids.relay.empty()) {
        record->set("relay", Json::create(IpAddress(ids.relay).text()));
    }
    // The stored lease shares the old context, so it is copied and not changed.
    const kea::ElementPtr context = old_context ? kea::copy(old_context, 0) : Json::createMap();
    context->set(RECORD, record);
    lease.setContext(context);
    return !(before == ids);
}

} // namespace civic
