// The switches that the files name or give a style, found by name or by the ids that they send.
#pragma once

#include "catalog/key_index.h"
#include "model/rule.h"
#include "ports/style.h"

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

struct Switch {
    SwitchCells cells; ///< All that the files say, put together.
    Style style;
    std::string identity; ///< The key of a switch rule with id().
    std::string folded_name;
    /// For the style cisco, whose ids have no port type: how each module's names start, as Gi2/0/.
    std::map<std::string, std::string, std::less<>> stems;
    bool disputed = false; ///< Another switch has the same identity.

    /// Its relay, and the loose form of its remote-id. If it is known by its name, that is its
    /// remote-id.
    SwitchId id() const { return Rule::fromKey(identity).switch_id; }
    bool isKnownByName() const { return !cells.hasIds(); }
    /// The port in a circuit-id, named as the wiremap would name it. Empty if there is none.
    std::string portIn(std::string_view circuit_id) const;
};

class SwitchTable {
public:
    /// `most` is the greatest number that will be added.
    explicit SwitchTable(size_t most = 0) : by_identity_(most), by_name_(most) {}

    const std::vector<Switch>& all() const { return switches_; }
    Switch& at(uint32_t position) { return switches_[position]; }

    /// Returns its position, and that of the first switch with its identity. Those that are known
    /// by their names must come first.
    std::pair<uint32_t, uint32_t> add(SwitchCells cells);

    /// looseId(), but a switch that is known by its name is known in any letter case.
    std::string_view looseRemoteId(std::string_view octets, std::string& storage) const;

    /// The position of the first switch whose id() is just `loose`, or NONE.
    uint32_t withIdentity(SwitchId loose) const;
    /// The switch that sent these ids: known by both, else by the remote-id, else by the relay.
    const Switch* senderOf(SwitchId as_sent) const;
    /// The same, for a caller that has the loose form of the remote-id already.
    const Switch* senderOfLoose(SwitchId loose) const;
    const Switch* named(std::string_view name) const;
    bool anyWithRelay() const { return any_with_relay_; }

private:
    std::vector<Switch> switches_;
    KeyIndex by_identity_;
    KeyIndex by_name_;
    bool any_known_by_name_ = false;
    bool any_with_relay_ = false;
};

} // namespace civic
