// Which kinds of rule a catalog has, so that the matcher looks up no other. A file of subnets then
// costs a packet no search for a port.
#pragma once

#include "model/rule.h"

#include <array>
#include <cstdint>

namespace civic {

class RulePresence {
public:
    void add(const Rule& rule) {
        by_kind_[static_cast<size_t>(rule.kind)] |= bitOf(rule.switch_id.namedBy());
        goes_by_ |= bitOf(goesBy(rule.kind));
        names_relays_ |= !rule.switch_id.relay.empty();
    }

    bool has(RuleKind kind) const { return by_kind_[static_cast<size_t>(kind)] != 0; }
    /// Whether some rule of that kind names its switch in just that way.
    bool has(RuleKind kind, SwitchBy named_by) const {
        return (by_kind_[static_cast<size_t>(kind)] & bitOf(named_by)) != 0;
    }
    bool has(GoesBy goes_by) const { return (goes_by_ & bitOf(goes_by)) != 0; }
    bool namesRelays() const { return names_relays_; }

private:
    template <typename Enum> static uint8_t bitOf(Enum value) {
        return static_cast<uint8_t>(1U << static_cast<unsigned>(value));
    }

    std::array<uint8_t, RULE_KINDS.size()> by_kind_{}; ///< A bit for each SwitchBy.
    uint8_t goes_by_ = 0;                              ///< A bit for each GoesBy.
    bool names_relays_ = false;
};

} // namespace civic
