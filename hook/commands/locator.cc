#include "hook/commands/locator.h"

#include "base/hex.h"
#include "hook/commands/facts.h"
#include "hook/leases/lease_context.h"
#include "match/explain.h"
#include "match/lookup.h"
#include "match/ranking.h"
#include "wire/decode.h"

#include <algorithm>

namespace civic {
namespace {

using namespace kea;

AnySubnet subnetOf(const Lease& lease) {
    const SrvConfigPtr config = CfgMgr::instance().getCurrentCfg();
    if (lease.addr_.isV4()) {
        return config->getCfgSubnets4()->getBySubnetId(lease.subnet_id_);
    }
    return config->getCfgSubnets6()->getBySubnetId(lease.subnet_id_);
}

Payload payloadOf(const Decision& decision) {
    return decision.location != nullptr ? decision.location->payload : Payload();
}

} // namespace

Locator::Locator(const Hook& hook)
    : hook_(hook), snapshot_(hook.snapshot()), catalog_(*snapshot_->catalog),
      supplied_by_classes_(suppliedByAnyClass()) {}

Finding Locator::asRenewal(const HeldLease& held) const {
    const Lease& lease = *held.lease;
    RecordedPort recorded = recordedIn(lease, hook_.parameters());
    Finding where;
    where.port_seen = recorded.port_seen;
    ClientFacts& client = where.client;
    client.ids = std::move(recorded.ids);
    client.hw_address = held.hw_address;
    client.duid = held.duid;
    client.classes = {CLASS_OF_ALL};
    client.address = held.isPrefix() ? std::nullopt : std::optional(toIp(lease.addr_));
    FactsWithoutPacket facts(client,
                             {client.address,
                              held.isPrefix() ? std::optional(lease.addr_) : std::nullopt,
                              subnetOf(lease), [&] { return subnetOf(lease); }},
                             held.client_id);
    where.decision = decide(catalog_, client, facts);

    const Match& found = where.decision.match;
    where.unmapped_port = !client.ids.circuit_id.empty() && !found.byPort();
    // A lease does not record the client's classes. So the result is uncertain if a class could
    // change it: by a class rule, or by option-data to which the default location would yield.
    const bool outranks_classes =
        found.isBy(RuleKind::Class) ||
        (found.rule != nullptr && ranksAbove(Rule::kindOf(found.rule->key), RuleKind::Class));
    const auto some_class_has = [&](bool OptionData::*part) {
        return supplied_by_classes_.*part || facts.suppliedToOthers().*part;
    };
    const bool default_may_yield =
        found.isBy(RuleKind::Default) && (some_class_has(&OptionData::address) ||
                                          (where.decision.coordinates == Decision::From::Us &&
                                           some_class_has(&OptionData::coordinates)));
    where.uncertain = (catalog_.has(RuleKind::Class) && !outranks_classes) || default_may_yield;
    return where;
}

Finding Locator::find(const HeldLease& held, const Leases& all) {
    Finding where = asRenewal(held);
    const Payload payload = payloadOf(where.decision);
    if (!payload.empty()) {
        const auto [known, is_new] = precisions_.try_emplace(where.decision.match.location);
        if (is_new) {
            known->second = precisionOf(addressOf(payload.octets()));
        }
        where.precision = known->second;
    }
    // Leases from the same second cannot be put in order, so the result is uncertain if two of them
    // lead to different addresses.
    for (size_t i = 0; i < std::min(all.size(), MOST_OTHER_LEASES) && !where.uncertain; ++i) {
        const Lease& other = *all[i].lease;
        where.uncertain = all[i].last_seen == held.last_seen && all[i].type == held.type &&
                          other.addr_ != held.lease->addr_ &&
                          payloadOf(asRenewal(all[i]).decision) != payload;
    }
    return where;
}

std::string Locator::explanation(const Finding& where) const {
    return explain(catalog_, where.decision.match);
}

LocatedDevice Locator::describe(const HeldLease& held, const Leases& all,
                                const Finding& where) const {
    const Lease& lease = *held.lease;
    LocatedDevice device;
    device.ip = lease.addr_.toText();
    device.prefix_length = held.isPrefix() ? std::optional(held.prefix_length) : std::nullopt;
    device.hw_address = toHex(held.hw_address, ":");
    device.duid = toHex(held.duid, ":");
    device.hostname = lease.hostname_;
    device.last_seen = held.last_seen;
    device.port_seen = where.port_seen;

    const RelayIds& ids = where.client.ids;
    device.circuit_id = spellId(ids.circuit_id);
    device.remote_id = spellId(ids.remote_id);
    device.relay = ids.relay.empty() ? "" : IpAddress(ids.relay).text();
    PortName name = nameOfPort(catalog_, ids);
    device.switch_name = std::move(name.switch_name);
    device.port = std::move(name.port);

    device.location = LocationAnswer::of(catalog_, where.decision);
    device.reason = device.location ? "" : explanation(where);
    device.generated_id = device.location && where.decision.location->generated_id;
    device.precision = where.precision;
    device.unmapped_port = where.unmapped_port;
    device.uncertain = where.uncertain;

    for (const HeldLease& other : all) {
        if (other.lease->addr_ != lease.addr_ && device.other_leases.size() < MOST_OTHER_LEASES) {
            device.other_leases.push_back(other.lease->addr_.toText());
        }
    }
    device.superseded = !all.empty() && all.front().last_seen > held.last_seen;
    return device;
}

} // namespace civic
