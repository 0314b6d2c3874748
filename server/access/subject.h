// Decides which device a request is about, and whether the asker may know where that is.
//
// A phone is always looked up by its TCP source address. Whatever it names is only compared with
// that address and its lease, so it cannot learn of another device, or make Kea search. A user may
// name any device. Neither is ever told where it is itself in place of a device that it named: a
// PBX would put its own room into the call.
#pragma once

#include "answers/located_device.h"
#include "server/access/naming.h"

namespace civic::server {

struct Requester {
    IpAddress source;
    bool is_user = false;
    bool is_in_self_networks = false;
};

struct Subject {
    enum class Verdict : uint8_t {
        Allowed,
        Stranger,    ///< It is neither a user nor in self-networks.
        SomeoneElse, ///< A phone named a device that is not known to be itself.
        Unusable,    ///< No one device can be told from what it named.
    };

    Verdict verdict = Verdict::Allowed;
    std::string reason = {}; ///< Unless it is allowed.
    Identifier asked = {};   ///< What to ask Kea about.
    /// The request's own identifier that the answer is about. Nothing for the source address.
    std::optional<Identifier> named = {};
    /// A phone named itself by a MAC address or DUID, which its lease must have.
    bool needs_proof = false;
    /// A user that names nobody is more likely a PBX set up wrongly than a phone with no lease.
    bool may_use_subnet = true;
};

Subject subjectOf(const Naming& naming, const Requester& requester);

/// Compares the MAC addresses and DUIDs that were named with what Kea found, which may be nothing.
Subject confirmed(Subject subject, const Naming& naming, const Requester& requester,
                  const std::optional<LocatedDevice>& found);

} // namespace civic::server
