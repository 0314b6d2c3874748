// The options of RFC 6225 in one reply. They follow the civic address, in the room that it leaves.
#pragma once

#include "catalog/match.h"
#include "exchange.h"
#include "hook.h"

#include <array>

namespace civic {

class CoordinateOptions {
public:
    /// Finds those that the client asks for, or that option-data forces on it.
    CoordinateOptions(const Hook& hook, Exchange& exchange);

    bool any() const { return codes_[0] != 0 || codes_[1] != 0; }

    /// Leaves out those that never-send forbids.
    void obeyNeverSend(const kea::AnySubnet& subnet);
    /// Whether option-data says where the client is, in any of the ways that we could.
    bool isLocatedByHand(const kea::AnySubnet& subnet) const;

    /// Takes option-data's coordinates out of the reply.
    void withhold();
    /// Sends the location's in place of option-data's, if it has any.
    void attach(const Snapshot& snapshot, uint32_t location);

private:
    const Hook& hook_;
    Exchange& exchange_;
    std::array<uint16_t, 2> codes_{}; ///< The better option first; zero for one that is not due.
};

} // namespace civic
