#include "exchange.h"

#include "base/text.h"
#include "hook.h"
#include "log.h"

namespace civic {
namespace {

Wanted wantedBy(const Catalog& catalog) {
    return {catalog.hasRelayRules(), catalog.namesRelays(), catalog.has(RuleKind::HwAddress),
            catalog.has(RuleKind::Duid), catalog.has(RuleKind::Class)};
}

void attach(const Hook& hook, const Snapshot& snapshot, uint32_t location, Exchange& exchange) {
    const Entry& entry = snapshot.catalog->locations[location];
    const Room room = exchange.room();
    if (entry.payload.size() <= room.capacity()) {
        exchange.addOption(room.divide(entry.payload));
        hook.statistics().count(Statistics::SENT);
        return;
    }
    const auto details = [&] {
        return snapshot.catalog->place(entry.source).text() + ": " + quote(entry.id) + " takes " +
               counted(entry.payload.size(), "octet") + " and there is room for " +
               std::to_string(room.capacity());
    };
    const std::optional<Trimmed> trimmed = trimToFit(entry.payload, room.capacity());
    if (!trimmed) {
        hook.statistics().count(Statistics::OMITTED);
        if (snapshot.once.first(location, LogOnce::OMITTED)) {
            LOG_WARN(logger, CIVIC_OMITTED).arg(inert(details() + "; shorten it"));
        }
        return;
    }
    exchange.addOption(room.divide(trimmed->payload));
    hook.statistics().count(Statistics::SENT);
    hook.statistics().count(Statistics::TRIMMED);
    if (snapshot.once.first(location, LogOnce::TRIMMED)) {
        LOG_WARN(logger, CIVIC_TRIMMED)
            .arg(inert(details() + "; it goes without " + join(trimmed->dropped, ", ")));
    }
}

} // namespace

void serve(const Hook& hook, Exchange& exchange) {
    if (!exchange.carriesOptions()) {
        return;
    }
    // A copy that option-data forces on the client must not contradict the address that others get.
    const bool has_option_data = exchange.hasOptionData();
    if (!has_option_data && !hook.parameters().always_send && !exchange.requested()) {
        return;
    }
    const std::shared_ptr<const Snapshot> snapshot = hook.snapshot();
    const Catalog& catalog = *snapshot->catalog;
    const bool debug = hook.logsDecisions();
    ClientFacts client =
        exchange.client(debug ? Wanted{true, true, true, true, true} : wantedBy(catalog));
    client.has_option_data = has_option_data;
    const Match found = match(catalog, client, [&] {
        client.address = exchange.address();
        return exchange.subnet(client.address);
    });
    if (debug) {
        client.address = exchange.address();
        logger.debug(DECISION_LEVEL, CIVIC_DECISION)
            .arg(inert(exchange.label() + ": " + client.text() + ": " + explain(catalog, found)));
    }

    if (found.status == Match::Status::Found) {
        if (client.has_option_data) {
            exchange.removeOption();
        }
        attach(hook, *snapshot, found.location, exchange);
        return;
    }
    hook.statistics().count(Statistics::UNMATCHED);
    if (found.status == Match::Status::UnknownName && snapshot->once.first(found.name)) {
        LOG_ERROR(logger, CIVIC_UNKNOWN_LOCATION).arg(inert(explain(catalog, found)));
    }
}

} // namespace civic
