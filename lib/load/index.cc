#include "load/index.h"

#include "base/text.h"
#include "load/switch_merge.h"
#include "ports/ids.h"

#include <algorithm>
#include <bitset>

namespace civic {
namespace {

class Indexer {
public:
    Indexer(Catalog& catalog, Diagnostics& diagnostics, const Checkpoint& checkpoint)
        : catalog_(catalog), diagnostics_(diagnostics), checkpoint_(checkpoint),
          rules_(catalog.rules) {}

    void indexExactly() {
        constexpr size_t LOOK_AHEAD = 8;
        catalog_.rule_index = KeyIndex(rules_.size());
        for (uint32_t i = 0; i < rules_.size(); ++i) {
            checkpoint_.pass();
            catalog_.rule_index.prefetch(rules_[std::min(i + LOOK_AHEAD, rules_.size() - 1)].key);
            CatalogRule& next = rules_[i];
            note(Rule::fromKey(next.key), i);
            CatalogRule& first = rules_[catalog_.rule_index.insert(
                next.key, i, [&](uint32_t k) { return rules_[k].key; })];
            // A wiremap may have a row for each device on a port, all in one room.
            const bool by_name = first.owner != NONE || next.owner != NONE;
            if (&first != &next && !next.everyday && !(by_name && samePlace(first, next))) {
                first.conflict = next.conflict = true;
                report(first, next, first.lenient || next.lenient, "its clients get no address");
            }
            first.conflict |= next.conflict;
        }
        for (size_t family = 0; family < lengths_.size(); ++family) {
            for (size_t length = lengths_[family].size(); length-- > 0;) {
                if (lengths_[family][length]) {
                    catalog_.prefix_lengths[family].push_back(static_cast<uint8_t>(length));
                }
            }
        }
    }

    void indexLoosely() {
        auto& loose = catalog_.loose_rules;
        catalog_.loose_index = KeyIndex(loose.size());
        for (uint32_t i = 0; i < loose.size(); ++i) {
            checkpoint_.pass();
            LooseRule& first = loose[catalog_.loose_index.insert(
                loose[i].key, i, [&](uint32_t k) { return loose[k].key; })];
            const CatalogRule& next = rules_[loose[i].rule];
            const CatalogRule* const other =
                &first != &loose[i] ? &rules_[first.rule]
                                    : catalog_.findRule(RuleKey(Rule::fromKey(first.key)));
            first.conflict |= next.conflict || (other != nullptr && other->conflict);
            if (other != nullptr && other->key != next.key && !samePlace(*other, next)) {
                first.conflict = true;
                const bool in_order = other->location < next.location;
                report(in_order ? *other : next, in_order ? next : *other, true,
                       "its clients get no address, unless their ids are exactly those of one");
            }
        }
    }

private:
    void note(const Rule& rule, uint32_t position) {
        catalog_.shapes.add(rule);
        if (rule.kind == RuleKind::Prefix) {
            lengths_[rule.prefix().address.isV4() ? 1 : 0].set(rule.prefix().length);
        } else if (rule.kind == RuleKind::Port || rule.kind == RuleKind::Switch) {
            const Rule loose{
                rule.kind,
                looseId(rule.value, circuit_storage_),
                {catalog_.switches.looseRemoteId(rule.switch_id.remote_id, remote_storage_),
                 rule.switch_id.relay}};
            if (loose.value != rule.value ||
                loose.switch_id.remote_id != rule.switch_id.remote_id) {
                catalog_.loose_rules.push_back(
                    {catalog_.arena.keep(RuleKey(loose).view()), position});
            }
        }
    }

    bool samePlace(const CatalogRule& a, const CatalogRule& b) const {
        return catalog_.sendAlike(catalog_.locations[a.location], catalog_.locations[b.location]);
    }

    void report(const CatalogRule& first, const CatalogRule& next, bool lenient,
                std::string_view outcome) {
        // Two ranges that overlap are one fault.
        const auto lines =
            std::tuple(first.source.file, first.source.line, next.source.file, next.source.line);
        if (next.port_name != NONE && std::exchange(last_reported_, lines) == lines) {
            return;
        }
        const std::string text = catalog_.spelt(next).text();
        const std::string other_text = catalog_.spelt(first).text();
        reportDispute(lenient, catalog_.place(next.source),
                      "the rule " + text + " is in " + quote(catalog_.locations[next.location].id) +
                          " and also" + (other_text == text ? "" : ", as " + other_text + ",") +
                          " in " + quote(catalog_.locations[first.location].id) + " at " +
                          catalog_.place(first.source).text() + "; keep one, or " +
                          std::string(outcome),
                      diagnostics_);
    }

    Catalog& catalog_;
    Diagnostics& diagnostics_;
    const Checkpoint& checkpoint_;
    std::deque<CatalogRule>& rules_;
    std::array<std::bitset<129>, 2> lengths_;
    std::tuple<uint32_t, uint32_t, uint32_t, uint32_t> last_reported_;
    std::string circuit_storage_;
    std::string remote_storage_;
};

} // namespace

void groupRules(Catalog& catalog, const Checkpoint& checkpoint) {
    auto& rules = catalog.rules;
    const auto before = [&](const CatalogRule& a, const CatalogRule& b) {
        checkpoint.pass();
        return std::tuple(a.location, a.key.view(), a.everyday) <
               std::tuple(b.location, b.key.view(), b.everyday);
    };
    if (!std::is_sorted(rules.begin(), rules.end(), before)) {
        std::stable_sort(rules.begin(), rules.end(), before);
    }
    rules.erase(std::unique(rules.begin(), rules.end(),
                            [&](const auto& a, const auto& b) {
                                checkpoint.pass();
                                return a.location == b.location && a.key == b.key;
                            }),
                rules.end());
    for (Entry& location : catalog.locations) {
        location.rule_count = 0;
    }
    for (auto i = static_cast<uint32_t>(rules.size()); i-- > 0;) {
        checkpoint.pass();
        Entry& location = catalog.locations[rules[i].location];
        location.first_rule = i;
        ++location.rule_count;
    }
}

void indexRules(Catalog& catalog, Diagnostics& diagnostics, const Checkpoint& checkpoint) {
    Indexer indexer(catalog, diagnostics, checkpoint);
    indexer.indexExactly();
    indexer.indexLoosely();
}

} // namespace civic
