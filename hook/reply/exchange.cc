#include "hook/reply/exchange.h"

#include "base/text.h"
#include "hook/reply/coordinates.h"
#include "hook/state/hook.h"
#include "hook/state/log.h"
#include "match/explain.h"
#include "match/port_tracking.h"

namespace civic {
namespace {

Wanted wantedBy(const Catalog& catalog) {
    return {catalog.has(RuleKind::HwAddress), catalog.has(RuleKind::Duid),
            catalog.has(RuleKind::Class)};
}

/// Asks Kea's configuration for each fact when it is first needed. The decision for a client with a
/// rule of its own needs none of them.
class ReplyFacts final : public KeaFacts {
public:
    ReplyFacts(const Exchange& exchange, ClientFacts& client)
        : exchange_(exchange), client_(client) {}

    SubnetFacts subnet() override { return factsOf(located()); }

    /// An option that another hook has put in the reply counts as option-data too. Our own options
    /// cannot be mistaken for it, because they are added after the decision.
    OptionData optionData() override {
        const OptionCodes& codes = exchange_.codes();
        const auto in_reply = [&](uint16_t code) {
            return code != 0 && exchange_.hasOptionData(code);
        };
        if (in_reply(codes.civic)) {
            return {true, false}; // The default then sends no coordinates either.
        }
        return {clientOptionData().supplied.address, clientOptionData().supplied.coordinates ||
                                                         in_reply(codes.geoloc) ||
                                                         in_reply(codes.geoconf)};
    }

    const ClientOptionData& clientOptionData() {
        if (!option_data_) {
            option_data_ = exchange_.clientOptionData(located().subnet);
        }
        return *option_data_;
    }

private:
    const LocatedSubnet& located() {
        if (!located_) {
            client_.address = exchange_.address();
            located_ = locateSubnet(exchange_.subnetClues(client_.address));
        }
        return *located_;
    }

    const Exchange& exchange_;
    ClientFacts& client_;
    std::optional<LocatedSubnet> located_;
    std::optional<ClientOptionData> option_data_;
};

void logDecision(const Catalog& catalog, const Exchange& exchange, ClientFacts client,
                 const std::string& decision) {
    client.address = exchange.address();
    logger.debug(DECISION_LEVEL, CIVIC_DECISION)
        .arg(inert(exchange.label() + ": " + describe(catalog, client) + ": " + decision));
}

/// Sets `client.ids` from the packet or, for a unicast, from the lease.
void findIds(const Hook& hook, const Snapshot& snapshot, Exchange& exchange, ClientFacts& client) {
    const Catalog& catalog = *snapshot.catalog;
    ObservedPort seen = exchange.observedPort(catalog.namesRelays() || hook.logsDecisions());
    if (seen.joined && snapshot.once.first(CIVIC_TWO_AGENTS)) {
        LOG_WARN(logger, CIVIC_TWO_AGENTS)
            .arg(inert(ClientFacts{seen.ids, {}, {}, {}, exchange.address(), false}.text()));
    }
    RelayIds recorded;
    // A unicast that shows its port lacks only the relay's address, so its lease is read only if
    // some rule names a relay.
    if (needsRecord(seen) && (showsPort(seen) ? catalog.namesRelays() : catalog.hasRelayRules())) {
        try {
            recorded = exchange.recordedIds(hook.parameters());
        } catch (const std::exception& error) {
            logErrorOnce(snapshot, CIVIC_LEASE_UNAVAILABLE, error.what());
            client.ids_unknown = true;
            return;
        }
        // Kea chose the classes by the ids in its stash (stash-agent-options). If our record has
        // other ids, the client is not known to be on that port, so the classes cannot be trusted.
        if (seen.stashed && (seen.ids.circuit_id != recorded.circuit_id ||
                             seen.ids.remote_id != recorded.remote_id)) {
            client.classes.clear();
        }
    }
    client.ids = trackPort(std::move(seen), recorded).ids;
}

void attach(const Hook& hook, const Snapshot& snapshot, uint32_t location, Exchange& exchange) {
    const Entry& entry = snapshot.catalog->locations()[location];
    Payload::Buffer buffer;
    const std::string_view payload = entry.payload.in(buffer);
    const ReplySpace space = exchange.space(payload.size());
    if (payload.size() <= space.capacity()) {
        exchange.addAddress(space.divide(payload));
        hook.statistics().count(Statistics::SENT);
        return;
    }
    const auto details = [&] {
        return snapshot.catalog->place(entry.source).text() + ": " + quote(entry.id) + " takes " +
               counted(payload.size(), "octet") + " and there is room for " +
               std::to_string(space.capacity());
    };
    const std::optional<Trimmed> trimmed = trimToFit(payload, space.capacity());
    if (!trimmed) {
        hook.statistics().count(Statistics::OMITTED);
        if (snapshot.once.first(location, LogOnce::OMITTED)) {
            LOG_WARN(logger, CIVIC_OMITTED).arg(inert(details() + "; shorten it"));
        }
        return;
    }
    exchange.addAddress(space.divide(trimmed->payload));
    hook.statistics().count(Statistics::SENT);
    hook.statistics().count(Statistics::TRIMMED);
    if (snapshot.once.first(location, LogOnce::TRIMMED)) {
        LOG_WARN(logger, CIVIC_TRIMMED)
            .arg(inert(details() + "; it goes without " + join(trimmed->dropped, ", ")));
    }
}

} // namespace

void fillReply(const Hook& hook, Exchange& exchange) {
    if (!exchange.carriesOptions()) {
        return;
    }
    // If option-data has forced the option into the reply, treat it as requested. Otherwise this
    // client would get an address that contradicts the one sent to clients that ask.
    const uint16_t code = exchange.codes().civic;
    const bool has_option_data = exchange.hasOptionData(code);
    bool wants_address =
        has_option_data || hook.parameters().always_send || exchange.requested(code);
    CoordinateOptions coordinates(hook, exchange);
    if (!wants_address && !coordinates.any()) {
        return;
    }
    ClientFacts client;
    ReplyFacts facts(exchange, client);
    if (HAS_NEVER_SEND && coordinates.any()) {
        coordinates.obeyNeverSend(facts.clientOptionData());
    }
    if (HAS_NEVER_SEND && wants_address && !has_option_data) {
        wants_address = !facts.clientOptionData().forbids(code);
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
    exchange.readClient(debug ? Wanted{true, true, true} : wantedBy(catalog), client);
    if (debug || catalog.hasRelayRules()) {
        findIds(hook, *snapshot, exchange, client);
    }
    const Decision decision = decide(catalog, client, facts);
    const Match& found = decision.match;
    if (debug) {
        logDecision(catalog, exchange, client, explain(catalog, found));
    }

    if (has_option_data && decision.address != Decision::From::OptionData) {
        exchange.removeOption(code);
    }
    if (wants_address && decision.address == Decision::From::Us) {
        attach(hook, *snapshot, found.location, exchange);
    } else if (wants_address) {
        hook.statistics().count(Statistics::UNMATCHED);
    }
    if (coordinates.any()) {
        coordinates.apply(*snapshot, decision);
    }
    if (found.status == Match::Status::UnknownName && snapshot->once.first(found.name)) {
        LOG_ERROR(logger, CIVIC_UNKNOWN_LOCATION).arg(inert(explain(catalog, found)));
    }
}

void follow(const Hook& hook, Exchange& exchange) {
    try {
        exchange.followLeases(hook);
    } catch (const std::exception& error) {
        logErrorOnce(*hook.snapshot(), CIVIC_LEASE_UNAVAILABLE, error.what());
    }
}

} // namespace civic
