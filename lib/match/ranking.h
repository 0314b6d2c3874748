// Which rule wins when several match one client: the first in this table. It has rows 1 to 4 of the
// table in docs/rules.md. Rows 5 to 8 need Kea's subnet, and are the four steps of matchNetwork().
//
// For example, a phone sends the circuit-id Gi1/0/7 with the remote-id sw1, through the relay
// 192.0.2.1. <port switch="sw1" name="Gi1/0/7"/> is in the fourth row below, so it beats
// <port circuit-id="Gi1/0/7" relay="192.0.2.1"/>, in the fifth.
#pragma once

#include "model/rule.h"

#include <array>

namespace civic {

struct Rank {
    RuleKind kind;
    /// The ids by which the rule knows its switch. A switch that has only a name sends that name
    /// as its remote-id.
    SwitchBy switch_by = SwitchBy::Nothing;
};

inline constexpr std::array RANKING{
    // 1. A port: on a switch that is known by its remote-id, then by its relay alone, then on any.
    // Within each of those, a circuit-id beats a name, and then two ids beat one.
    Rank{RuleKind::Port, SwitchBy::Both},
    Rank{RuleKind::Port, SwitchBy::RemoteId},
    Rank{RuleKind::NamedPort, SwitchBy::Both},
    Rank{RuleKind::NamedPort, SwitchBy::RemoteId},
    Rank{RuleKind::Port, SwitchBy::Relay},
    Rank{RuleKind::NamedPort, SwitchBy::Relay},
    Rank{RuleKind::Port, SwitchBy::Nothing},
    // 2. One device.
    Rank{RuleKind::HwAddress},
    Rank{RuleKind::Duid},
    // 3. A class.
    Rank{RuleKind::Class},
    // 4. Everything behind a switch or relay.
    Rank{RuleKind::Switch, SwitchBy::Both},
    Rank{RuleKind::Switch, SwitchBy::RemoteId},
    Rank{RuleKind::Switch, SwitchBy::Relay},
};

/// Whether a rule of the first kind beats every rule of the second. A kind that is not in the
/// table goes by the network, and ranks below all that are.
constexpr bool ranksAbove(RuleKind kind, RuleKind other) {
    bool seen_kind = false;
    bool seen_other = false;
    for (const Rank& rank : RANKING) {
        seen_other |= rank.kind == other;
        if (rank.kind == kind && seen_other) {
            return false;
        }
        seen_kind |= rank.kind == kind;
    }
    return seen_kind;
}

} // namespace civic
