// What the option-data in Kea's configuration says about our options, for one client.
//
// The reply alone cannot tell us. Kea applies never-send only to the options that Kea adds, so it
// would not remove ours. And Kea adds only the options that are asked for, so an entry may exist
// without showing in the reply. So we read every level of the configuration that Kea reads: the
// server, the client's classes, its shared network, subnet and pools, and its reservation.
//
// For example, suppose that a subnet has data for option 99, and the class "guest" has never-send
// for option 144. For a guest in that subnet, `supplied.address` is true, so our default location
// yields to the subnet's data, and forbids(144) is true, so we send no option 144.
#pragma once

#include "hook/kea/kea.h"
#include "match/decision.h"

#include <dhcpsrv/host.h>

#include <boost/container/small_vector.hpp>

#include <functional>

namespace civic {

/// Whether this Kea has never-send at all.
constexpr bool HAS_NEVER_SEND = KEA_BUILT_FOR >= 20400;

struct OptionCodes {
    uint16_t civic;
    uint16_t geoloc;
    uint16_t geoconf; ///< Zero in DHCPv6, which has no such option.
};

constexpr OptionCodes CODES4{99, 144, 123};
constexpr OptionCodes CODES6{36, 63, 0};

/// What decides which entries of option-data apply to a client. It is filled in from a packet, from
/// a lease, or from the arguments of civic-lookup.
struct KeaClient {
    const kea::ClientClasses& classes;
    kea::AnySubnet subnet; ///< Null if it has none.
    /// The client's addresses and prefixes, which lead to the pools that hold them.
    boost::container::small_vector<std::pair<kea::Lease::Type, kea::IOAddress>, 2> leases = {};
    /// Returns the client's identifier of the given type, or no octets. Leave it unset if the
    /// client is known to have no reservation.
    std::function<kea::OptionBuffer(kea::Host::IdentifierType)> identifier = {};
};

struct ClientOptionData {
    OptionData supplied;
    /// What is supplied by entries that are limited, by client-classes, to classes that this client
    /// is not in.
    OptionData supplied_to_others;
    boost::container::small_vector<uint16_t, 3> never_sent;

    bool forbids(uint16_t code) const {
        return std::find(never_sent.begin(), never_sent.end(), code) != never_sent.end();
    }
};

/// Reads every level that applies to the client. This may query a hosts database, and throws if the
/// query fails.
ClientOptionData optionDataFor(const KeaClient& client);

/// What the option-data of any client class supplies, whoever is in the class.
OptionData suppliedByAnyClass();

} // namespace civic
