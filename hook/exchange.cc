#include "exchange.h"

#include "base/text.h"
#include "coordinates.h"
#include "hook.h"
#include "log.h"
#include "whereabouts/whereabouts.h"

namespace civic {
namespace {

Wanted wantedBy(const Catalog& catalog) {
    return {catalog.has(RuleKind::HwAddress), catalog.has(RuleKind::Duid),
            catalog.has(RuleKind::Class)};
}

/// The client's address and subnet, found when they are first needed.
class Placement {
public:
    explicit Placement(const Exchange& exchange) : exchange_(exchange) {}

    const std::optional<IpAddress>& address() { return find().address_; }
    const LocatedSubnet& subnet() { return find().subnet_; }

private:
    Placement& find() {
        if (!std::exchange(found_, true)) {
            address_ = exchange_.address();
            subnet_ = locateSubnet(exchange_.subnetClues(address_));
        }
        return *this;
    }

    const Exchange& exchange_;
    bool found_ = false;
    std::optional<IpAddress> address_;
    LocatedSubnet subnet_;
};

void logDecision(const Catalog& catalog, const Exchange& exchange, ClientFacts client,
                 const std::string& decision) {
    client.address = exchange.address();
    logger.debug(DECISION_LEVEL, CIVIC_DECISION)
        .arg(inert(exchange.label() + ": " + describe(catalog, client) + ": " + decision));
}

/// Gives the client its ids. Returns false if they are in a lease that cannot be read.
bool findIds(const Hook& hook, const Snapshot& snapshot, Exchange& exchange, ClientFacts& client) {
    const Catalog& catalog = *snapshot.catalog;
    Sighting seen = exchange.sighting(catalog.namesRelays() || hook.logsDecisions());
    if (seen.joined && snapshot.once.first(CIVIC_TWO_AGENTS)) {
        LOG_WARN(logger, CIVIC_TWO_AGENTS)
            .arg(inert(ClientFacts{seen.ids, {}, {}, {}, exchange.address(), false}.text()));
    }
    RelayIds recorded;
    // From a unicast that shows its port, only the relay is missing.
    if (needsRecord(seen) && (showsPort(seen) ? catalog.namesRelays() : catalog.hasRelayRules())) {
        try {
            recorded = exchange.recordedIds(hook.parameters());
        } catch (const std::exception& error) {
            logErrorOnce(snapshot, CIVIC_LEASE_UNAVAILABLE, error.what());
            return false;
        }
        // Kea has chosen classes by the port in its stash, and the client is not known to be there.
        if (seen.stashed && (seen.ids.circuit_id != recorded.circuit_id ||
                             seen.ids.remote_id != recorded.remote_id)) {
            client.classes.clear();
        }
    }
    client.ids = whereabouts(std::move(seen), recorded).ids;
    return true;
}

/// Whether a rule that needs the ids could outrank all that match without them.
bool idsCouldMatter(const Catalog& catalog, const ClientFacts& client) {
    return catalog.shapes.hasPortRules() || !matchClient(catalog, client);
}

void attach(const Hook& hook, const Snapshot& snapshot, uint32_t location, Exchange& exchange) {
    const Entry& entry = snapshot.catalog->locations[location];
    Payload::Buffer buffer;
    const std::string_view payload = entry.payload.in(buffer);
    const Room room = exchange.room(payload.size());
    if (payload.size() <= room.capacity()) {
        exchange.addAddress(room.divide(payload));
        hook.statistics().count(Statistics::SENT);
        return;
    }
    const auto details = [&] {
        return snapshot.catalog->place(entry.source).text() + ": " + quote(entry.id) + " takes " +
               counted(payload.size(), "octet") + " and there is room for " +
               std::to_string(room.capacity());
    };
    const std::optional<Trimmed> trimmed = trimToFit(payload, room.capacity());
    if (!trimmed) {
        hook.statistics().count(Statistics::OMITTED);
        if (snapshot.once.first(location, LogOnce::OMITTED)) {
            LOG_WARN(logger, CIVIC_OMITTED).arg(inert(details() + "; shorten it"));
        }
        return;
    }
    exchange.addAddress(room.divide(trimmed->payload));
    hook.statistics().count(Statistics::SENT);
    hook.statistics().count(Statistics::TRIMMED);
    if (snapshot.once.first(location, LogOnce::TRIMMED)) {
        LOG_WARN(logger, CIVIC_TRIMMED)
            .arg(inert(details() + "; it goes without " + join(trimmed->dropped, ", ")));
    }
}

/// Hex that is meant for clients with no location is not for one whose location is in doubt.
bool displacesOptionData(const Match& found) {
    return found.status != Match::Status::NoRule && found.status != Match::Status::DefaultSuspended;
}

void serveAddress(const Hook& hook, const Snapshot& snapshot, const Match& found,
                  Exchange& exchange) {
    if (found.status == Match::Status::Found) {
        attach(hook, snapshot, found.location, exchange);
    } else {
        hook.statistics().count(Statistics::UNMATCHED);
    }
}

void serveCoordinates(const Snapshot& snapshot, const Match& found, Placement& placement,
                      CoordinateOptions& coordinates) {
    if (found.status != Match::Status::Found) {
        if (displacesOptionData(found)) {
            coordinates.withhold();
        }
        return;
    }
    if (!found.isBy(RuleKind::Default) || !coordinates.isLocatedByHand(placement.subnet().subnet)) {
        coordinates.attach(snapshot, found.location);
    }
}

} // namespace

void serve(const Hook& hook, Exchange& exchange) {
    if (!exchange.carriesOptions()) {
        return;
    }
    // A copy that option-data forces on the client must not contradict the address that others get.
    const uint16_t code = exchange.codes().civic;
    const bool has_option_data = exchange.hasOptionData(code);
    bool wants_address =
        has_option_data || hook.parameters().always_send || exchange.requested(code);
    CoordinateOptions coordinates(hook, exchange);
    if (!wants_address && !coordinates.any()) {
        return;
    }
    Placement placement(exchange);
    if (HAS_NEVER_SEND && coordinates.any()) {
        coordinates.obeyNeverSend(placement.subnet().subnet);
    }
    if (HAS_NEVER_SEND && wants_address && !has_option_data) {
        wants_address = !exchange.isConfigured({code, true}, placement.subnet().subnet);
    }
    if (!wants_address && !coordinates.any()) {
        if (hook.logsDecisions()) {
            logDecision(*hook.snapshot()->catalog, exchange, {},
                        "no address: never-send forbids the option");
        }
        return;
    }
    const std::shared_ptr<const Snapshot> snapshot = hook.snapshot();
    const Catalog& catalog = *snapshot->catalog;
    const bool debug = hook.logsDecisions();
    ClientFacts client = exchange.client(debug ? Wanted{true, true, true} : wantedBy(catalog));
    client.has_option_data = has_option_data;
    if ((debug || catalog.hasRelayRules()) && !findIds(hook, *snapshot, exchange, client) &&
        idsCouldMatter(catalog, client)) {
        if (debug) {
            logDecision(catalog, exchange, client, "no address: its lease cannot be read");
        }
        coordinates.withhold();
        if (wants_address) {
            exchange.removeOption(code);
            hook.statistics().count(Statistics::UNMATCHED);
        }
        return;
    }
    const Match found = match(catalog, client, [&] {
        client.address = placement.address();
        return factsOf(placement.subnet());
    });
    if (debug) {
        logDecision(catalog, exchange, client, explain(catalog, found));
    }

    if (has_option_data && displacesOptionData(found)) {
        exchange.removeOption(code);
    }
    if (wants_address) {
        serveAddress(hook, *snapshot, found, exchange);
    }
    if (coordinates.any()) {
        serveCoordinates(*snapshot, found, placement, coordinates);
    }
    if (found.status == Match::Status::UnknownName && snapshot->once.first(found.name)) {
        LOG_ERROR(logger, CIVIC_UNKNOWN_LOCATION).arg(inert(explain(catalog, found)));
    }
}

void follow(const Hook& hook, Exchange& exchange) {
    try {
        exchange.storeMove(hook.parameters());
    } catch (const std::exception& error) {
        logErrorOnce(*hook.snapshot(), CIVIC_LEASE_UNAVAILABLE, error.what());
    }
}

} // namespace civic
