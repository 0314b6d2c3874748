#include "configured.h"

#include "leases6.h"

#include <dhcpsrv/cfgmgr.h>
#include <dhcpsrv/host_mgr.h>
#include <dhcpsrv/shared_network.h>
#include <hooks/hooks_manager.h>
#include <hooks/server_hooks.h>

#include <algorithm>

namespace civic {
namespace {

using namespace kea;

const std::string KNOWN = "KNOWN";

/// A template, so that it compiles where descriptors have no such member.
template <typename Descriptor> bool isCancelled([[maybe_unused]] const Descriptor& descriptor) {
    if constexpr (HAS_NEVER_SEND) {
        return descriptor.cancelled_;
    } else {
        return false;
    }
}

bool poolHolds(OptionEntry entry, const AnySubnet& subnet, Lease::Type type,
               const IOAddress& address) {
    const PoolPtr pool = subnet ? subnet->getPool(type, address, false) : nullptr;
    return pool && holds(pool->getCfgOption(), entry, address.isV4());
}

/// Asks the hooks again, as flex_id keeps its answer to itself.
template <typename Packet>
OptionBuffer flexibleId(const char* hook_point, const std::string& name, const Packet& query) {
    const CalloutHandlePtr handle = HooksManager::createCalloutHandle();
    OptionBuffer id;
    handle->setArgument(name, query);
    handle->setArgument("id_type", Host::IDENT_FLEX);
    handle->setArgument("id_value", id);
    HooksManager::callCallouts(ServerHooks::getServerHooks().getIndex(hook_point), *handle);
    handle->getArgument("id_value", id);
    return id;
}

OptionBuffer octetsOf(std::string_view text) {
    return {text.begin(), text.end()};
}

OptionBuffer identifier(const Pkt4Ptr& query, Host::IdentifierType type) {
    const std::string_view client_id = valueOf(query->options_, DHO_DHCP_CLIENT_IDENTIFIER);
    const Option* const agent = peek(query->options_, DHO_DHCP_AGENT_OPTIONS);
    switch (type) {
    case Host::IDENT_HWADDR:
        return query->getHWAddr() ? query->getHWAddr()->hwaddr_ : OptionBuffer();
    case Host::IDENT_DUID:
        return octetsOf(duidIn(client_id));
    case Host::IDENT_CIRCUIT_ID:
        return octetsOf(agent != nullptr ? valueOf(agent->getOptions(), RAI_OPTION_AGENT_CIRCUIT_ID)
                                         : "");
    case Host::IDENT_CLIENT_ID:
        return octetsOf(client_id);
    default:
        return flexibleId("host4_identifier", QUERY4, query);
    }
}

OptionBuffer identifier(const Pkt6Ptr& query, Host::IdentifierType type) {
    if (type == Host::IDENT_DUID) {
        return octetsOf(valueOf(query->options_, D6O_CLIENTID));
    }
    if (type == Host::IDENT_FLEX) {
        return flexibleId("host6_identifier", QUERY6, query);
    }
    for (const uint32_t source : CfgMgr::instance().getCurrentCfg()->getMACSources().get()) {
        if (const HWAddrPtr found = query->getMAC(source)) {
            return found->hwaddr_;
        }
    }
    return {};
}

template <typename Packet>
ConstHostPtr reservation(const Packet& query, SubnetID subnet, const SrvConfig& config) {
    constexpr bool V4 = std::is_same_v<Packet, Pkt4Ptr>;
    const auto operations = V4 ? config.getCfgHostOperations4() : config.getCfgHostOperations6();
    for (const Host::IdentifierType type : operations->getIdentifierTypes()) {
        const OptionBuffer id = identifier(query, type);
        if (id.empty()) {
            continue;
        }
        const HostMgr& hosts = HostMgr::instance();
        if (ConstHostPtr host = V4 ? hosts.get4(subnet, type, id.data(), id.size())
                                   : hosts.get6(subnet, type, id.data(), id.size())) {
            return host;
        }
    }
    return nullptr;
}

template <typename Packet>
bool othersHold(OptionEntry entry, const Packet& query, const AnySubnet& subnet) {
    constexpr bool V4 = std::is_same_v<Packet, Pkt4Ptr>;
    const SrvConfigPtr config = CfgMgr::instance().getCurrentCfg();
    if (holds(config->getCfgOption(), entry, V4)) {
        return true;
    }
    if (const auto& defined = config->getClientClassDictionary(); !defined->empty()) {
        for (auto name = query->getClasses().cbegin(); name != query->getClasses().cend(); ++name) {
            const ClientClassDefPtr found = defined->findClass(*name);
            if (found && holds(found->getCfgOption(), entry, V4)) {
                return true;
            }
        }
    }
    if (!subnet) {
        return false;
    }
    NetworkPtr network;
    subnet->getSharedNetwork(network);
    if (holds(subnet->getCfgOption(), entry, V4) ||
        (network && holds(network->getCfgOption(), entry, V4))) {
        return true;
    }
    // Kea does not show a hook the reservation that it found, only that it found one.
    if (!inClass(*query, KNOWN)) {
        return false;
    }
    ConstHostPtr host;
    // With the kea-dev of Debian 12, which lacks a header, these two getters would not link.
    if (HAS_NEVER_SEND && subnet->getReservationsInSubnet()) {
        host = reservation(query, subnet->getID(), *config);
    }
    if (HAS_NEVER_SEND && !host && subnet->getReservationsGlobal()) {
        host = reservation(query, SUBNET_ID_GLOBAL, *config);
    }
    return host && holds(V4 ? host->getCfgOption4() : host->getCfgOption6(), entry, V4);
}

} // namespace

bool holds(const ConstCfgOptionPtr& options, OptionEntry entry, bool v4) {
    if (!options || options->empty()) {
        return false;
    }
    const OptionContainerPtr all = options->getAll(v4 ? DHCP4_OPTION_SPACE : DHCP6_OPTION_SPACE);
    const auto [first, last] = all->get<1>().equal_range(entry.code);
    return std::any_of(first, last, [&](const OptionDescriptor& descriptor) {
        return isCancelled(descriptor) == entry.never_send;
    });
}

bool isConfigured(OptionEntry entry, const Pkt4Ptr& query, const Pkt4& reply,
                  const AnySubnet& subnet) {
    return poolHolds(entry, subnet, Lease::TYPE_V4, reply.getYiaddr()) ||
           othersHold(entry, query, subnet);
}

bool isConfigured(OptionEntry entry, const Pkt6Ptr& query, const Pkt6& reply,
                  const AnySubnet& subnet) {
    bool found = false;
    for (const Lease::Type type : {Lease::TYPE_NA, Lease::TYPE_PD}) {
        visitLeases(reply, type, [&](const Option6IAAddr& lease) {
            found = found ||
                    (lease.getValid() > 0 && poolHolds(entry, subnet, type, lease.getAddress()));
            return found;
        });
    }
    return found || othersHold(entry, query, subnet);
}

} // namespace civic
