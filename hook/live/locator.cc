#include "locator.h"

#include "../commands.h"
#include "../exchange.h"
#include "../lease_record.h"
#include "../subnets.h"
#include "base/hex.h"
#include "catalog/lookup.h"
#include "wire/decode.h"

#include <dhcpsrv/cfgmgr.h>
#include <dhcpsrv/shared_network.h>

#include <algorithm>

namespace civic {
namespace {

using namespace kea;

constexpr size_t MOST_OTHER_LEASES = 10;

enum class Part : uint8_t { Address, Coordinates };

bool supplies(const ConstCfgOptionPtr& options, Part part) {
    const bool v4 = servesV4();
    const OptionCodes& codes = v4 ? CODES4 : CODES6;
    const auto has = [&](uint16_t code) { return code != 0 && holds(options, {code, false}, v4); };
    return part == Part::Address ? has(codes.civic) : has(codes.geoloc) || has(codes.geoconf);
}

bool anyClassSupplies(Part part) {
    const auto& classes =
        *CfgMgr::instance().getCurrentCfg()->getClientClassDictionary()->getClasses();
    return std::any_of(classes.begin(), classes.end(),
                       [&](const auto& each) { return supplies(each->getCfgOption(), part); });
}

bool reservationSupplies(const HeldLease& held, Part part) {
    const ConstCfgHostsPtr hosts = CfgMgr::instance().getCurrentCfg()->getCfgHosts();
    for (const auto& [type, id] :
         {std::pair(Host::IDENT_HWADDR, &held.hw_address), std::pair(Host::IDENT_DUID, &held.duid),
          std::pair(Host::IDENT_CLIENT_ID, &held.client_id)}) {
        if (id->empty()) {
            continue;
        }
        const auto* const octets = reinterpret_cast<const uint8_t*>(id->data());
        for (const ConstHostPtr& host : hosts->getAll(type, octets, id->size())) {
            const SubnetID subnet = servesV4() ? host->getIPv4SubnetID() : host->getIPv6SubnetID();
            if ((subnet == held.lease->subnet_id_ || subnet == SUBNET_ID_GLOBAL) &&
                supplies(servesV4() ? host->getCfgOption4() : host->getCfgOption6(), part)) {
                return true;
            }
        }
    }
    return false;
}

/// Whether Kea would put its own option-data in the reply, classes apart.
bool hasOptionData(const HeldLease& held, const AnySubnet& subnet, Part part) {
    if (subnet) {
        NetworkPtr network;
        subnet->getSharedNetwork(network);
        const PoolPtr pool = subnet->getPool(held.type, held.lease->addr_, false);
        if (supplies(subnet->getCfgOption(), part) ||
            (network && supplies(network->getCfgOption(), part)) ||
            (pool && supplies(pool->getCfgOption(), part))) {
            return true;
        }
    }
    return supplies(CfgMgr::instance().getCurrentCfg()->getCfgOption(), part) ||
           reservationSupplies(held, part);
}

AnySubnet subnetOf(const Lease& lease) {
    const SrvConfigPtr config = CfgMgr::instance().getCurrentCfg();
    if (lease.addr_.isV4()) {
        return config->getCfgSubnets4()->getBySubnetId(lease.subnet_id_);
    }
    return config->getCfgSubnets6()->getBySubnetId(lease.subnet_id_);
}

std::string utcText(std::time_t time) {
    std::tm parts{};
    std::array<char, 32> text{};
    return {text.data(),
            std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&time, &parts))};
}

} // namespace

Locator::Locator(const Hook& hook)
    : hook_(hook), snapshot_(hook.snapshot()), catalog_(*snapshot_->catalog),
      classes_have_address_(anyClassSupplies(Part::Address)),
      classes_have_coordinates_(anyClassSupplies(Part::Coordinates)) {}

Finding Locator::asRenewal(const HeldLease& held) const {
    const Lease& lease = *held.lease;
    Finding where;
    ClientFacts& client = where.client;
    client.ids = idsAtRenewal(lease, hook_.parameters());
    client.hw_address = held.hw_address;
    client.duid = held.duid;
    client.classes = {"ALL"}; // The one class that is certain, and Kea assigns it first.
    client.address = held.isPrefix() ? std::nullopt : std::optional(toIp(lease.addr_));
    where.match = match(catalog_, client, [&] {
        AnySubnet subnet = subnetOf(lease);
        client.has_option_data =
            catalog_.has(RuleKind::Default) && hasOptionData(held, subnet, Part::Address);
        return findSubnet({client.address,
                           held.isPrefix() ? std::optional(lease.addr_) : std::nullopt, subnet,
                           [&] { return subnet; }});
    });
    const Match& found = where.match;
    if (found.status == Match::Status::Found) {
        where.payload = catalog_.locations[found.location].payload.octets();
        where.geoloc = catalog_.siteOf(catalog_.locations[found.location]).geoloc;
    }
    const bool by_default = found.isBy(RuleKind::Default);
    if (by_default && hasOptionData(held, subnetOf(lease), Part::Coordinates)) {
        where.geoloc = {};
    }
    const bool by_port = found.byPort();
    const bool outranks_classes = by_port || found.isBy(RuleKind::HwAddress) ||
                                  found.isBy(RuleKind::Duid) || found.isBy(RuleKind::Class);
    where.unmapped_port = !client.ids.circuit_id.empty() && !by_port;
    where.uncertain = (catalog_.has(RuleKind::Class) && !outranks_classes) ||
                      (by_default && (classes_have_address_ ||
                                      (classes_have_coordinates_ && !where.geoloc.empty())));
    return where;
}

Finding Locator::find(const HeldLease& held, const Leases& all) {
    Finding where = asRenewal(held);
    if (!where.payload.empty()) {
        const auto [known, is_new] = precisions_.try_emplace(where.match.location);
        if (is_new) {
            known->second = precisionOf(addressOf(where.payload));
        }
        where.precision = known->second;
    }
    // Leases of the same second cannot be put in order.
    for (size_t i = 0; i < std::min(all.size(), MOST_OTHER_LEASES) && !where.uncertain; ++i) {
        const Lease& other = *all[i].lease;
        where.uncertain = other.cltt_ == held.lease->cltt_ && all[i].type == held.type &&
                          other.addr_ != held.lease->addr_ &&
                          asRenewal(all[i]).payload != where.payload;
    }
    return where;
}

std::string Locator::explanation(const Finding& where) const {
    return where.match.status == Match::Status::NoRule && where.client.has_option_data
               ? "no address: only the default matches, and it yields to Kea's option-data"
               : explain(catalog_, where.match);
}

ElementPtr Locator::describe(const HeldLease& held, const Leases& all, const Finding& where) const {
    const Lease& lease = *held.lease;
    const RelayIds& ids = where.client.ids;
    ElementPtr result = Json::createMap();
    const auto set = [&](const std::string& key, const std::string& value) {
        if (!value.empty()) {
            result->set(key, Json::create(value));
        }
    };
    set("ip", lease.addr_.toText());
    if (held.isPrefix()) {
        result->set("prefix-length", Json::create(static_cast<long long>(held.prefix_length)));
    }
    set("hw-address", toHex(held.hw_address, ":"));
    set("duid", toHex(held.duid, ":"));
    result->set("hostname", Json::create(lease.hostname_));
    set("last-seen", utcText(lease.cltt_));
    set("circuit-id", spellId(ids.circuit_id));
    set("remote-id", spellId(ids.remote_id));
    set("relay", ids.relay.empty() ? "" : IpAddress(ids.relay).text());
    for (const auto& [key, value] : nameOfPort(catalog_, ids).members()) {
        set(key, value);
    }
    if (where.payload.empty()) {
        set("reason", explanation(where));
    } else {
        addLocation(catalog_, where.match, *result);
        if (where.geoloc.empty()) {
            result->remove("geoloc");
            result->remove("coordinates");
        }
        if (catalog_.locations[where.match.location].generated_id) {
            result->set("generated-id", Json::create(true));
        }
    }
    set("precision", std::string(nameOf(where.precision)));
    result->set("unmapped-port", Json::create(where.unmapped_port));
    result->set("uncertain", Json::create(where.uncertain));

    ElementPtr others;
    for (auto other = all.begin();
         other != all.end() && (!others || others->size() < MOST_OTHER_LEASES); ++other) {
        if (other->lease->addr_ != lease.addr_) {
            others = others ? others : Json::createList();
            others->add(Json::create(other->lease->addr_.toText()));
        }
    }
    if (others) {
        result->set("other-leases", others);
    }
    if (!all.empty() && all.front().lease->cltt_ > lease.cltt_) {
        result->set("superseded", Json::create(true));
    }
    return result;
}

} // namespace civic
