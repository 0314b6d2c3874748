// Adds the coordinate options of RFC 6225 to one reply. They are added after the civic address, in
// whatever space the address leaves.
#pragma once

#include "hook/reply/exchange.h"
#include "hook/state/hook.h"
#include "match/decision.h"

#include <array>

namespace civic {

class CoordinateOptions {
public:
    /// Finds the options that the client asks for, or that option-data forces on it.
    CoordinateOptions(const Hook& hook, Exchange& exchange);

    bool any() const { return codes_[0] != 0 || codes_[1] != 0; }

    /// Leaves out the options that never-send forbids.
    void obeyNeverSend(const ClientOptionData& option_data);

    void apply(const Snapshot& snapshot, const Decision& decision);

private:
    const Hook& hook_;
    Exchange& exchange_;
    std::array<uint16_t, 2> codes_{}; ///< The better option first; zero for one that is not due.
};

} // namespace civic
