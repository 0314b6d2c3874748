#include "lease_record.h"

#include "base/hex.h"
#include "whereabouts/record.h"
#include "whereabouts/whereabouts.h"
#include "wire/options.h"

namespace civic {
namespace {

using kea::Json;

const std::string RECORD = "kea-civic";

std::string textOf(const kea::ConstElementPtr& value) {
    return value ? value->stringValue() : "";
}

std::string hexOf(const kea::ConstElementPtr& value) {
    return parseHex(textOf(value)).value_or("");
}

RelayIds extendedInfo4(const kea::ConstElementPtr& isc) {
    const std::string options = hexOf(kea::storedAgentOptions(isc));
    return {joinedOption4(options, kea::RAI_OPTION_AGENT_CIRCUIT_ID),
            joinedOption4(options, kea::RAI_OPTION_REMOTE_ID),
            {}};
}

RelayIds extendedInfo6(const kea::ConstElementPtr& isc) {
    Sighting seen;
    if (const kea::ConstElementPtr relays = kea::storedRelays(isc)) {
        for (const kea::ElementPtr& relay : relays->listValue()) {
            const std::string options = hexOf(kea::member(relay, "options", Json::string));
            const auto link = IpAddress::parse(textOf(kea::member(relay, "link", Json::string)));
            addRelay6(seen, findOption6(options, D6O_INTERFACE_ID).value_or(""),
                      findOption6(options, D6O_REMOTE_ID).value_or(""), link ? link->octets() : "");
        }
    }
    return seen.ids;
}

/// `cltt` and `valid_lifetime` are those that the lease database holds.
RelayIds storedIds(const kea::Lease& lease, time_t cltt, uint32_t valid_lifetime,
                   const Parameters& parameters) {
    const kea::ConstElementPtr context = lease.getContext();
    if (!context || context->getType() != Json::map) {
        return {};
    }
    if (const kea::ConstElementPtr text = context->get(RECORD)) {
        std::optional<LeaseRecord> record = text->getType() == Json::string
                                                ? LeaseRecord::parse(text->stringValue())
                                                : std::nullopt;
        return record && record->isCurrent(cltt, valid_lifetime) ? std::move(record->ids)
                                                                 : RelayIds();
    }
    // Kea's own copy outlives a move to a port with no ids, and on 2.2 a change of hands.
    if (!parameters.trust_extended_info) {
        return {};
    }
    const kea::ConstElementPtr isc = kea::member(context, "ISC", Json::map);
    return lease.addr_.isV4() ? extendedInfo4(isc) : extendedInfo6(isc);
}

} // namespace

RelayIds idsAtRenewal(const kea::Lease& lease, const Parameters& parameters) {
    return whereabouts({Route::Unicast, {}},
                       storedIds(lease, lease.cltt_, lease.valid_lft_, parameters))
        .ids;
}

RelayIds idsBeforeRenewal(const kea::Lease& lease, const Parameters& parameters) {
    return storedIds(lease, lease.current_cltt_, lease.current_valid_lft_, parameters);
}

void writeRecord(kea::Lease& lease, const RelayIds& ids) {
    const kea::ConstElementPtr old_context = lease.getContext();
    // An empty record is worth keeping only where it outranks older ids.
    if (old_context ? old_context->getType() != Json::map : ids.empty()) {
        return;
    }
    // The stored lease shares the old context, so it is copied and not changed.
    const kea::ElementPtr context = old_context ? kea::copy(old_context, 0) : Json::createMap();
    // Kea's factories make every element: one made here would need our code after Kea unloads it.
    context->set(RECORD, Json::create(recordText(lease.cltt_, ids)));
    lease.setContext(context);
}

bool recordMove(kea::Lease& lease, const Sighting& seen, const Parameters& parameters) {
    const Whereabouts now = whereabouts(seen, idsAtRenewal(lease, parameters));
    if (now.moved) {
        writeRecord(lease, now.ids);
    }
    return now.moved;
}

} // namespace civic
