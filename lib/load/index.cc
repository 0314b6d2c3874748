#include "load/index.h"

#include "base/text.h"
#include "ports/ids.h"

#include <algorithm>
#include <bitset>

namespace civic {
namespace {

Cost costOfRepeating(const LinkedRule& rule) {
    return costOf(rule.by_name ? Fault::NamedRuleTwice : Fault::RuleTwice, rule.provenance);
}

class Indexer {
public:
    Indexer(std::deque<LinkedRule> rules, const RuleNames& names, const LocationTable& locations,
            LoadContext& context)
        : rules_(std::move(rules)), names_(names), locations_(locations), context_(context) {}

    IndexedRules run() && {
        indexExactly();
        indexLoosely();
        listPrefixLengths();
        // The positions stay as they are, so the indexes hold for the new list.
        for (; !rules_.empty(); rules_.pop_front()) {
            context_.checkpoint.pass();
            result_.all.push_back(rules_.front());
        }
        return std::move(result_);
    }

private:
    auto keyAt() const {
        return [this](uint32_t i) { return rules_[i].key; };
    }

    void indexExactly() {
        constexpr size_t LOOK_AHEAD = 8;
        result_.index = KeyIndex(rules_.size());
        for (uint32_t i = 0; i < rules_.size(); ++i) {
            context_.checkpoint.pass();
            result_.index.prefetch(rules_[std::min(i + LOOK_AHEAD, rules_.size() - 1)].key);
            LinkedRule& next = rules_[i];
            note(Rule::fromKey(next.key), i);
            LinkedRule& first = rules_[result_.index.insert(next.key, i, keyAt())];
            // A wiremap may have a row for each device on a port, all in one room.
            const bool may_repeat = first.owner != NONE || next.owner != NONE;
            if (&first != &next && next.provenance.isFirm() &&
                !(may_repeat && samePlace(first, next))) {
                first.conflict = next.conflict = true;
                reportDispute(first, next, milder(costOfRepeating(first), costOfRepeating(next)),
                              "its clients get no address");
            }
            first.conflict |= next.conflict;
        }
    }

    void indexLoosely() {
        auto& loose = result_.loose;
        result_.loose_index = KeyIndex(loose.size());
        for (uint32_t i = 0; i < loose.size(); ++i) {
            context_.checkpoint.pass();
            LooseRule& first = loose[result_.loose_index.insert(
                loose[i].key, i, [&](uint32_t k) { return loose[k].key; })];
            const LinkedRule& next = rules_[loose[i].rule];
            // An earlier rule with this loose form, or else one that is written in it.
            const uint32_t position =
                &first != &loose[i] ? first.rule : result_.index.find(first.key, keyAt());
            const LinkedRule* const other = position != NONE ? &rules_[position] : nullptr;
            first.conflict |= next.conflict || (other != nullptr && other->conflict);
            if (other != nullptr && other->key != next.key && !samePlace(*other, next)) {
                first.conflict = true;
                const bool in_order = other->location < next.location;
                reportDispute(
                    in_order ? *other : next, in_order ? next : *other,
                    costOf(Fault::RuleSpeltTwice, next.provenance),
                    "its clients get no address, unless their ids are exactly those of one");
            }
        }
    }

    void listPrefixLengths() {
        for (size_t family = 0; family < lengths_.size(); ++family) {
            for (size_t length = lengths_[family].size(); length-- > 0;) {
                if (lengths_[family][length]) {
                    result_.prefix_lengths[family].push_back(static_cast<uint8_t>(length));
                }
            }
        }
    }

    void note(const Rule& rule, uint32_t position) {
        result_.presence.add(rule);
        if (rule.kind == RuleKind::Prefix) {
            lengths_[rule.prefix().address.isV4() ? 1 : 0].set(rule.prefix_length);
        } else if (rule.kind == RuleKind::Port || rule.kind == RuleKind::Switch) {
            Rule loose = rule;
            loose.value = looseId(rule.value, circuit_storage_);
            loose.switch_id.remote_id =
                names_.switches.looseRemoteId(rule.switch_id.remote_id, remote_storage_);
            if (loose.value != rule.value ||
                loose.switch_id.remote_id != rule.switch_id.remote_id) {
                result_.loose.push_back({context_.arena.keep(RuleKey(loose).view()), position});
            }
        }
    }

    const Entry& locationOf(const LinkedRule& rule) const {
        return locations_.all()[rule.location];
    }

    bool samePlace(const LinkedRule& a, const LinkedRule& b) const {
        return locations_.sendAlike(locationOf(a), locationOf(b));
    }

    void reportDispute(const LinkedRule& first, const LinkedRule& next, Cost cost,
                       std::string_view outcome) {
        // Two ranges that overlap are one fault.
        const auto lines = std::pair(first.source, next.source);
        if (next.port_name != NONE && std::exchange(last_reported_, lines) == lines) {
            return;
        }
        context_.report(cost, next.source, [&] {
            const std::string text = names_.spelt(next).text();
            const std::string other_text = names_.spelt(first).text();
            return "the rule " + text + " is in " + quote(locationOf(next).id) + " and also" +
                   (other_text == text ? "" : ", as " + other_text + ",") + " in " +
                   quote(locationOf(first).id) + " at " + context_.where(first.source) +
                   "; keep one, or " + std::string(outcome);
        });
    }

    std::deque<LinkedRule> rules_;
    const RuleNames& names_;
    const LocationTable& locations_;
    LoadContext& context_;
    IndexedRules result_;
    std::array<std::bitset<129>, 2> lengths_;
    std::pair<Source, Source> last_reported_;
    std::string circuit_storage_;
    std::string remote_storage_;
};

} // namespace

IndexedRules indexRules(std::deque<LinkedRule> rules, const RuleNames& names,
                        const LocationTable& locations, LoadContext& context) {
    return Indexer(std::move(rules), names, locations, context).run();
}

} // namespace civic
