#include "catalog/load.h"

#include "base/text.h"
#include "catalog/digest.h"
#include "catalog/everyday.h"
#include "catalog/read.h"
#include "catalog/resolve.h"

#include <algorithm>
#include <bitset>

namespace civic {
namespace {

/// Puts each location's rules together, in a fixed order and without repeats.
void groupRules(Catalog& catalog) {
    auto& rules = catalog.rules;
    const auto before = [](const CatalogRule& a, const CatalogRule& b) {
        return std::tie(a.location, a.key, a.everyday) < std::tie(b.location, b.key, b.everyday);
    };
    if (!std::is_sorted(rules.begin(), rules.end(), before)) {
        std::stable_sort(rules.begin(), rules.end(), before);
    }
    rules.erase(std::unique(rules.begin(), rules.end(),
                            [](const auto& a, const auto& b) {
                                return a.location == b.location && a.key == b.key;
                            }),
                rules.end());
    for (Entry& location : catalog.locations) {
        location.rule_count = 0;
    }
    for (auto i = static_cast<uint32_t>(rules.size()); i-- > 0;) {
        Entry& location = catalog.locations[rules[i].location];
        location.first_rule = i;
        ++location.rule_count;
    }
}

void indexRules(Catalog& catalog, Diagnostics& diagnostics) {
    constexpr size_t LOOK_AHEAD = 8;
    auto& rules = catalog.rules;
    std::array<std::bitset<129>, 2> lengths;
    catalog.rule_index = KeyIndex(rules.size());
    for (uint32_t i = 0; i < rules.size(); ++i) {
        catalog.rule_index.prefetch(rules[std::min(i + LOOK_AHEAD, rules.size() - 1)].key);
        const Rule rule = Rule::fromKey(rules[i].key);
        catalog.shapes.add(rule);
        if (rule.kind == RuleKind::Prefix) {
            lengths[rule.prefix().address.isV4() ? 1 : 0].set(rule.prefix().length);
        }
        CatalogRule& first = rules[catalog.rule_index.insert(
            rules[i].key, i, [&](uint32_t k) { return rules[k].key; })];
        if (&first != &rules[i] && !rules[i].everyday) {
            first.conflict = true;
            rules[i].conflict = true;
            diagnostics.error(catalog.place(rules[i].source),
                              "the rule " + rule.text() + " is in " +
                                  quote(catalog.locations[rules[i].location].id) + " and also in " +
                                  quote(catalog.locations[first.location].id) + " at " +
                                  catalog.place(first.source).text() +
                                  "; keep one, or its clients get no address");
        }
    }
    for (size_t family = 0; family < lengths.size(); ++family) {
        for (size_t length = lengths[family].size(); length-- > 0;) {
            if (lengths[family][length]) {
                catalog.prefix_lengths[family].push_back(static_cast<uint8_t>(length));
            }
        }
    }
}

} // namespace

std::unique_ptr<const Catalog> load(const std::vector<std::string>& paths,
                                    const LoadOptions& options, Diagnostics& diagnostics) {
    const auto report = [&](std::string_view step, uint64_t done, uint64_t total) {
        if (options.progress) {
            options.progress(step, done, total);
        }
    };
    auto catalog = std::make_unique<Catalog>();
    {
        PendingLocations pending(*catalog, diagnostics);
        if (!readFiles(paths, options, pending, diagnostics)) {
            catalog->default_suspended = true;
        }
        pending.link();
        groupRules(*catalog);
        resolve(pending, options.dialect, *catalog, diagnostics, [&](size_t done) {
            report("encoding addresses", done, catalog->locations.size());
        });
    }
    if (settleEverydayRules(*catalog, diagnostics)) {
        groupRules(*catalog);
    }
    indexRules(*catalog, diagnostics);
    catalog->digest = digestOf(*catalog);
    return catalog;
}

} // namespace civic
