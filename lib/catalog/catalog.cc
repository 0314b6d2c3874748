#include "catalog/catalog.h"

#include "catalog/digest.h"

namespace civic {

Catalog::Catalog() = default;

Catalog::Catalog(Contents contents, const Checkpoint& checkpoint) : contents_(std::move(contents)) {
    digest_ = digestOf(*this, checkpoint);
}

Catalog::~Catalog() = default;

const LooseRule* Catalog::findLooseRule(const Rule& loose) const {
    const IndexedRules& rules = contents_.rules;
    if (rules.loose.empty()) {
        return nullptr;
    }
    const uint32_t found = rules.loose_index.find(RuleKey(loose).view(),
                                                  [&](uint32_t i) { return rules.loose[i].key; });
    return found == NONE ? nullptr : &rules.loose[found];
}

std::vector<Rule> Catalog::rulesOf(const Entry& location) const {
    std::vector<Rule> result;
    result.reserve(location.rule_count);
    for (uint32_t i = 0; i < location.rule_count; ++i) {
        result.push_back(spelt(rules()[location.first_rule + i]));
    }
    return result;
}

} // namespace civic
