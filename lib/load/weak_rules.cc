#include "load/weak_rules.h"

#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

/// For each rule, the one that holds its key: the first firm rule with it, or else the first.
std::vector<uint32_t> holdersOf(const std::deque<LinkedRule>& rules, const Checkpoint& checkpoint) {
    KeyIndex index(rules.size());
    std::vector<uint32_t> holders(rules.size());
    for (const bool firm : {true, false}) {
        for (uint32_t i = 0; i < rules.size(); ++i) {
            checkpoint.pass();
            if (rules[i].provenance.isFirm() == firm) {
                holders[i] =
                    index.insert(rules[i].key, i, [&](uint32_t k) { return rules[k].key; });
            }
        }
    }
    return holders;
}

} // namespace

bool settleWeakRules(LinkedRules& linked, const LocationTable& locations, LoadContext& context) {
    std::deque<LinkedRule>& rules = linked.all;
    if (std::all_of(rules.begin(), rules.end(),
                    [](const LinkedRule& rule) { return rule.provenance.isFirm(); })) {
        return false;
    }
    const std::vector<uint32_t> holders = holdersOf(rules, context.checkpoint);
    std::vector<bool> dropped(rules.size());
    for (uint32_t i = 0; i < rules.size(); ++i) {
        context.checkpoint.pass();
        LinkedRule& rule = rules[i];
        LinkedRule& holder = rules[holders[i]];
        if (rule.provenance.isFirm() || &holder == &rule) {
            continue;
        }
        const Entry& own = locations.all()[rule.location];
        const Entry& other = locations.all()[holder.location];
        const bool outranked = outranks(holder.provenance, rule.provenance);
        const bool alike = locations.sendAlike(own, other);
        dropped[i] = outranked || alike;
        if (alike) {
            continue;
        }
        if (!outranked) {
            holder.conflict = rule.conflict = true;
        }
        const Fault fault = rule.by_name ? Fault::NamedRuleTwice : Fault::RuleTwice;
        context.report(costOf(fault, rule.provenance), rule.source, [&] {
            return "the rule " + linked.names.spelt(holder).text() + " is in " + quote(own.id) +
                   " and also in " + quote(other.id) + " at " + context.where(holder.source) +
                   (outranked ? ", which wins" : ", so its clients get no address") + "; keep one";
        });
    }
    size_t kept = 0;
    for (size_t i = 0; i < rules.size(); ++i) {
        context.checkpoint.pass();
        if (!dropped[i]) {
            rules[kept++] = rules[i];
        }
    }
    rules.resize(kept);
    return kept != dropped.size();
}

} // namespace civic
