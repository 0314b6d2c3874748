#include "hook/kea/identifiers.h"

#include <dhcpsrv/cfgmgr.h>
#include <hooks/hooks_manager.h>
#include <hooks/server_hooks.h>

namespace civic {
namespace {

using namespace kea;

const std::string KNOWN = "KNOWN";

/// Calls the identifier's hook point a second time, because the flex_id hook does not share the
/// answer that it gave Kea.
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

} // namespace

bool hasReservation(const Pkt& query) {
    return inClass(query, KNOWN);
}

OptionBuffer hostIdentifier(const Pkt4Ptr& query, Host::IdentifierType type) {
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

OptionBuffer hostIdentifier(const Pkt6Ptr& query, Host::IdentifierType type) {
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

OptionBuffer hostIdentifier(const ClientFacts& client, std::string_view client_id,
                            Host::IdentifierType type) {
    switch (type) {
    case Host::IDENT_HWADDR:
        return octetsOf(client.hw_address);
    case Host::IDENT_DUID:
        return octetsOf(client.duid);
    case Host::IDENT_CIRCUIT_ID:
        return octetsOf(client.ids.circuit_id);
    case Host::IDENT_CLIENT_ID:
        return octetsOf(client_id);
    default:
        return {};
    }
}

} // namespace civic
