#include "hook/leases/lease_context.h"

#include "base/hex.h"
#include "hook/kea/held_leases.h"
#include "match/lease_record.h"
#include "wire/options.h"

namespace civic {
namespace {

using kea::Json;

const std::string RECORD = "kea-civic";
const std::string PORT_SEEN = "kea-civic-seen";

std::string stringOf(const kea::ConstElementPtr& value) {
    return value ? value->stringValue() : "";
}

std::string octetsOfHex(const kea::ConstElementPtr& value) {
    return parseHex(stringOf(value)).value_or("");
}

RelayIds extendedInfo4(const kea::ConstElementPtr& isc) {
    const std::string options = octetsOfHex(kea::storedAgentOptions(isc));
    return {joinedOption4(options, kea::RAI_OPTION_AGENT_CIRCUIT_ID),
            joinedOption4(options, kea::RAI_OPTION_REMOTE_ID),
            {}};
}

RelayIds extendedInfo6(const kea::ConstElementPtr& isc) {
    ObservedPort seen;
    if (const kea::ConstElementPtr relays = kea::storedRelays(isc)) {
        for (const kea::ElementPtr& relay : relays->listValue()) {
            const std::string options = octetsOfHex(kea::member(relay, "options", Json::string));
            const auto link = IpAddress::parse(stringOf(kea::member(relay, "link", Json::string)));
            addRelay6(seen, findOption6(options, D6O_INTERFACE_ID).value_or(""),
                      findOption6(options, D6O_REMOTE_ID).value_or(""), link ? link->octets() : "");
        }
    }
    return seen.ids;
}

/// `cltt` and `valid_lifetime` are those that the lease database holds.
RecordedPort stored(const kea::Lease& lease, time_t cltt, uint32_t valid_lifetime,
                    const Parameters& parameters) {
    const kea::ConstElementPtr context = lease.getContext();
    if (!context || context->getType() != Json::map) {
        return {};
    }
    if (const kea::ConstElementPtr text = context->get(RECORD)) {
        std::optional<LeaseRecord> record = text->getType() == Json::string
                                                ? LeaseRecord::parse(text->stringValue())
                                                : std::nullopt;
        if (!record || !record->isCurrent(cltt, valid_lifetime)) {
            return {};
        }
        const kea::ConstElementPtr seen = kea::member(context, PORT_SEEN, Json::string);
        return {std::move(record->ids), parseTimeBeside(stringOf(seen), record->transaction)};
    }
    // The lease has no record of ours. Kea's store-extended-info may have ids, but they can be
    // stale: they outlive a move to a port with no ids, and on Kea 2.2 even a change of owner.
    if (!parameters.trust_extended_info) {
        return {};
    }
    const kea::ConstElementPtr isc = kea::member(context, "ISC", Json::map);
    return {lease.addr_.isV4() ? extendedInfo4(isc) : extendedInfo6(isc), std::nullopt};
}

/// Gives the lease a copy of its user-context and returns the copy, because the stored lease shares
/// the original. Null if the context is not a map. Add only elements that Kea's factories made: an
/// element constructed in this module would need our code after Kea has unloaded it.
kea::ElementPtr ownContext(kea::Lease& lease) {
    const kea::ConstElementPtr old_context = lease.getContext();
    if (old_context && old_context->getType() != Json::map) {
        return nullptr;
    }
    kea::ElementPtr context = old_context ? kea::copy(old_context, 0) : Json::createMap();
    lease.setContext(context);
    return context;
}

void write(kea::Lease& lease, const RelayIds& ids, std::optional<std::time_t> port_seen) {
    // A record with no ids serves only to override older ids, and a lease with no context has none.
    const kea::ElementPtr context =
        ids.empty() && !lease.getContext() ? nullptr : ownContext(lease);
    if (!context) {
        return;
    }
    context->set(RECORD, Json::create(recordText(lease.cltt_, ids)));
    if (port_seen && !ids.empty()) {
        context->set(PORT_SEEN, Json::create(timeBeside(lease.cltt_, *port_seen)));
    } else {
        context->remove(PORT_SEEN);
    }
}

/// Writes the record if the client has moved, or if port-seen is at least `stale_after` seconds
/// old. Returns whether it wrote.
bool recordIfNews(kea::Lease& lease, const ObservedPort& seen, const Parameters& parameters,
                  std::optional<std::time_t> stale_after) {
    const RecordedPort before = recordedIn(lease, parameters);
    const TrackedPort now = trackPort(seen, before.ids);
    const std::time_t time = std::time(nullptr);
    const bool stale = stale_after && showsPort(seen) && !now.ids.empty() &&
                       time - before.port_seen.value_or(0) >= *stale_after;
    if (now.moved || stale) {
        write(lease, now.ids, time);
    }
    return now.moved || stale;
}

} // namespace

RecordedPort recordedIn(const kea::Lease& lease, const Parameters& parameters) {
    return stored(lease, lease.cltt_, lease.valid_lft_, parameters);
}

RecordedPort recordedBeforeRenewal(const kea::Lease& lease, const Parameters& parameters) {
    return stored(lease, lease.current_cltt_, lease.current_valid_lft_, parameters);
}

TrackedPort recordNewLease(kea::Lease& lease, ObservedPort seen) {
    TrackedPort now = trackPort(std::move(seen), {});
    write(lease, now.ids, lease.cltt_);
    return now;
}

TrackedPort recordRenewal(const Hook& hook, kea::Lease& lease, ObservedPort seen,
                          const RecordedPort& before) {
    const bool first_hand = showsPort(seen);
    TrackedPort now = trackPort(std::move(seen), before.ids);
    if (first_hand) {
        write(lease, now.ids, lease.cltt_);
    } else if (!now.ids.empty() && hook.followsPorts()) {
        write(lease, now.ids, before.port_seen);
    }
    return now;
}

bool recordMove(kea::Lease& lease, const ObservedPort& seen, const Parameters& parameters) {
    return recordIfNews(lease, seen, parameters, std::nullopt);
}

bool recordPortSeen(kea::Lease& lease, const ObservedPort& seen, const Parameters& parameters) {
    // Some clients ask every few seconds, and each write costs Kea as much as a lease.
    constexpr std::time_t MINUTE = 60;
    return recordIfNews(lease, seen, parameters, MINUTE);
}

void recordReturn(kea::Lease& lease, std::time_t time) {
    if (const kea::ElementPtr context = ownContext(lease)) {
        context->set(RETURN_KEY, Json::create(timeBeside(lease.cltt_, time)));
    }
}

} // namespace civic
