#include "hook/kea/option_data.h"

#include <dhcpsrv/cfgmgr.h>
#include <dhcpsrv/host_mgr.h>
#include <dhcpsrv/shared_network.h>

namespace civic {
namespace {

using namespace kea;

/// isNeverSend() and appliesTo() are templates so that they compile with an older Kea, whose
/// OptionDescriptor lacks the members that they use.
template <typename Descriptor> bool isNeverSend([[maybe_unused]] const Descriptor& entry) {
    if constexpr (HAS_NEVER_SEND) {
        return entry.cancelled_;
    } else {
        return false;
    }
}

template <typename Descriptor>
bool appliesTo([[maybe_unused]] const Descriptor& entry,
               [[maybe_unused]] const ClientClasses& classes) {
    if constexpr (KEA_BUILT_FOR >= 20704) {
        return entry.allowedForClientClasses(classes);
    } else {
        return true;
    }
}

/// Gathers the entries of one level of the configuration after another.
class Levels {
public:
    explicit Levels(const ClientClasses& classes) : classes_(classes) {}

    void add(const ConstCfgOptionPtr& level) {
        if (!level || level->empty()) {
            return;
        }
        const OptionContainerPtr all = level->getAll(v4_ ? DHCP4_OPTION_SPACE : DHCP6_OPTION_SPACE);
        const OptionCodes& codes = v4_ ? CODES4 : CODES6;
        for (const OptionDescriptor& entry : *all) {
            const uint16_t code = entry.option_ ? entry.option_->getType() : 0;
            if (code == codes.civic) {
                add(entry, &OptionData::address);
            } else if (code != 0 && (code == codes.geoloc || code == codes.geoconf)) {
                add(entry, &OptionData::coordinates);
            }
        }
    }

    ClientOptionData take() { return std::move(found_); }

private:
    void add(const OptionDescriptor& entry, bool OptionData::*part) {
        // Kea obeys never-send whatever the entry's client-classes.
        if (isNeverSend(entry)) {
            found_.never_sent.push_back(entry.option_->getType());
        } else if (appliesTo(entry, classes_)) {
            found_.supplied.*part = true;
        } else {
            found_.supplied_to_others.*part = true;
        }
    }

    const ClientClasses& classes_;
    bool v4_ = servesV4();
    ClientOptionData found_;
};

/// Reads reservations-in-subnet and reservations-global, which say where Kea looks for a client's
/// reservation. Kea's getters for them do not link with Debian 12's kea-dev, which lacks a header.
/// So this class repeats Kea's inheritance: the subnet, then its shared network, then the server.
class ReservationModes : Network {
public:
    static bool inSubnet(const Subnet& subnet, const SrvConfig& config) {
        return find(subnet, &ReservationModes::reservations_in_subnet_, config, IN_SUBNET);
    }
    static bool global(const Subnet& subnet, const SrvConfig& config) {
        return find(subnet, &ReservationModes::reservations_global_, config, GLOBAL);
    }

private:
    static inline const std::string IN_SUBNET = "reservations-in-subnet";
    static inline const std::string GLOBAL = "reservations-global";

    static bool find(const Subnet& subnet, isc::util::Optional<bool> Network::*setting,
                     const SrvConfig& config, const std::string& name) {
        if (!(subnet.*setting).unspecified()) {
            return (subnet.*setting).get();
        }
        NetworkPtr network;
        subnet.getSharedNetwork(network);
        if (network && !((*network).*setting).unspecified()) {
            return ((*network).*setting).get();
        }
        const ConstElementPtr of_server = config.getConfiguredGlobal(name);
        return of_server ? of_server->boolValue() : (subnet.*setting).get();
    }
};

ConstHostPtr reservationIn(SubnetID subnet, const KeaClient& client, const SrvConfig& config) {
    const bool v4 = servesV4();
    const auto operations = v4 ? config.getCfgHostOperations4() : config.getCfgHostOperations6();
    for (const Host::IdentifierType type : operations->getIdentifierTypes()) {
        const OptionBuffer id = client.identifier(type);
        if (id.empty()) {
            continue;
        }
        const HostMgr& hosts = HostMgr::instance();
        if (ConstHostPtr host = v4 ? hosts.get4(subnet, type, id.data(), id.size())
                                   : hosts.get6(subnet, type, id.data(), id.size())) {
            return host;
        }
    }
    return nullptr;
}

ConstCfgOptionPtr reservedOptions(const KeaClient& client, const SrvConfig& config) {
    ConstHostPtr host;
    if (ReservationModes::inSubnet(*client.subnet, config)) {
        host = reservationIn(client.subnet->getID(), client, config);
    }
    if (!host && ReservationModes::global(*client.subnet, config)) {
        host = reservationIn(SUBNET_ID_GLOBAL, client, config);
    }
    if (!host) {
        return nullptr;
    }
    return servesV4() ? host->getCfgOption4() : host->getCfgOption6();
}

} // namespace

ClientOptionData optionDataFor(const KeaClient& client) {
    const SrvConfigPtr config = CfgMgr::instance().getCurrentCfg();
    Levels levels(client.classes);
    levels.add(config->getCfgOption());
    if (const auto& defined = config->getClientClassDictionary(); !defined->empty()) {
        for (const std::string& name : client.classes) {
            if (const ClientClassDefPtr found = defined->findClass(name)) {
                levels.add(found->getCfgOption());
            }
        }
    }
    if (!client.subnet) {
        return levels.take();
    }
    NetworkPtr network;
    client.subnet->getSharedNetwork(network);
    if (network) {
        levels.add(network->getCfgOption());
    }
    levels.add(client.subnet->getCfgOption());
    for (const auto& [type, address] : client.leases) {
        if (const PoolPtr pool = client.subnet->getPool(type, address, false)) {
            levels.add(pool->getCfgOption());
        }
    }
    if (client.identifier) {
        levels.add(reservedOptions(client, *config));
    }
    return levels.take();
}

OptionData suppliedByAnyClass() {
    const ClientClasses none;
    Levels levels(none);
    const SrvConfigPtr config = CfgMgr::instance().getCurrentCfg();
    for (const ClientClassDefPtr& each : *config->getClientClassDictionary()->getClasses()) {
        levels.add(each->getCfgOption());
    }
    const ClientOptionData found = levels.take();
    return {found.supplied.address || found.supplied_to_others.address,
            found.supplied.coordinates || found.supplied_to_others.coordinates};
}

} // namespace civic
