// Which kinds of rule a catalog has, and which of their fields they name, so that no other is
// looked up.
#pragma once

#include "model/rule.h"

#include <array>
#include <cstdint>

namespace civic {

class RulePresence {
public:
    void add(const Rule& rule) {
        fields_[static_cast<size_t>(rule.kind)] |= bitOf(rule);
        names_relays_ |= !rule.fields[2].empty();
    }

    bool has(RuleKind kind) const { return fields_[static_cast<size_t>(kind)] != 0; }
    /// Whether some rule of this one's kind names just the same fields.
    bool hasLike(const Rule& rule) const {
        return (fields_[static_cast<size_t>(rule.kind)] & bitOf(rule)) != 0;
    }
    bool namesRelays() const { return names_relays_; }
    bool hasPortRules() const { return has(RuleKind::Port) || has(RuleKind::NamedPort); }
    bool hasRelayRules() const { return hasPortRules() || has(RuleKind::Switch); }
    /// Whether any rule goes by the client, and not by its network.
    bool hasClientRules() const {
        return hasRelayRules() || has(RuleKind::HwAddress) || has(RuleKind::Duid) ||
               has(RuleKind::Class);
    }

private:
    static uint8_t bitOf(const Rule& rule) {
        const auto named = [&](size_t field) {
            return rule.fields[field].empty() ? 0U : 1U << field;
        };
        return static_cast<uint8_t>(1U << (named(0) | named(1) | named(2)));
    }

    std::array<uint8_t, RULE_KINDS> fields_{}; ///< For each kind, a bit for each set of fields.
    bool names_relays_ = false;
};

} // namespace civic
