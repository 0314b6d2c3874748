// What Kea's option-data says of our options for one client. Kea applies never-send only to the
// options that it adds itself, and adds only those that are asked for, so we look where it looks.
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

/// What decides which entries apply to a client. A packet, a lease or a question may tell it.
struct KeaClient {
    const kea::ClientClasses& classes;
    kea::AnySubnet subnet; ///< Null if it has none.
    /// Its addresses and prefixes, for the pools that hold them.
    boost::container::small_vector<std::pair<kea::Lease::Type, kea::IOAddress>, 2> leases = {};
    /// Gives its identifier of one type, or no octets. Unset if it is known to have no reservation.
    std::function<kea::OptionBuffer(kea::Host::IdentifierType)> identifier = {};
};

struct ClientOptionData {
    OptionData supplied;
    /// By entries whose client-classes have none of the client's.
    OptionData supplied_to_others;
    boost::container::small_vector<uint16_t, 3> never_sent;

    bool forbids(uint16_t code) const {
        return std::find(never_sent.begin(), never_sent.end(), code) != never_sent.end();
    }
};

/// From the server, and the client's classes, shared network, subnet, pools and reservation. It may
/// ask a hosts database, and throws if that fails.
ClientOptionData optionDataFor(const KeaClient& client);

/// What the definitions of all classes supply between them.
OptionData suppliedByAnyClass();

} // namespace civic
