#include "compare/safeguards.h"

#include "catalog/shields.h"

#include <map>
#include <set>

namespace civic {
namespace {

/// Those that switches of several styles share.
std::set<std::string_view> identitiesWithTwoStyles(const SwitchTable& switches) {
    std::set<std::string_view> identities;
    for (const Switch& each : switches.all()) {
        if (each.disputed && !decodeAlike(each, switches.all()[switches.withIdentity(each.id())])) {
            identities.insert(each.identity);
        }
    }
    return identities;
}

const CatalogRule* firstDisputeThatTablesRefuse(const Catalog& catalog) {
    const std::set<std::string_view> two_styles = identitiesWithTwoStyles(catalog.switches());
    for (const CatalogRule& rule : catalog.rules()) {
        if (!rule.conflict) {
            continue;
        }
        const Switch* const owner = rule.owner != NONE ? &catalog.ownerOf(rule) : nullptr;
        const bool named_port = rule.port_name != NONE;
        // Such a row is written with its switch's ids, and then goes by those and not by a name.
        const bool by_ids = owner != nullptr && !named_port && !owner->isKnownByName();
        const bool by_order =
            owner != nullptr && named_port && two_styles.count(owner->identity) != 0;
        if (!rule.provenance.isFirm() || by_ids || by_order) {
            return &rule;
        }
    }
    return nullptr;
}

/// Two switches with the same ids are a dispute even if their rules lead to one place.
const CatalogRule* firstInAnyDispute(const Catalog& catalog) {
    std::map<std::string_view, const Switch*> firsts;
    for (const CatalogRule& rule : catalog.rules()) {
        const Switch* const owner = disputedSwitchOf(catalog, rule);
        if (rule.conflict || (owner != nullptr &&
                              firsts.try_emplace(owner->identity, owner).first->second != owner)) {
            return &rule;
        }
    }
    return nullptr;
}

bool isMissingFrom(const Catalog& copy, const Switch& wanted) {
    return wanted.cells.name.empty() ? copy.switches().withIdentity(wanted.id()) == NONE
                                     : copy.switches().named(wanted.cells.name) == nullptr;
}

} // namespace

const Switch* disputedSwitchOf(const Catalog& catalog, const CatalogRule& rule) {
    return rule.owner != NONE && catalog.ownerOf(rule).disputed ? &catalog.ownerOf(rule) : nullptr;
}

const CatalogRule* firstDisputeToMend(const Catalog& catalog, bool to_table) {
    return to_table ? firstDisputeThatTablesRefuse(catalog) : firstInAnyDispute(catalog);
}

std::optional<LostSwitch> firstLostSwitch(const Catalog& original, const Catalog& copy) {
    std::map<std::string_view, const CatalogRule*> first_disputed;
    for (const CatalogRule& rule : original.rules()) {
        if (const Switch* const owner =
                rule.conflict ? disputedSwitchOf(original, rule) : nullptr) {
            first_disputed.try_emplace(owner->identity, &rule);
        }
    }
    const Shields shields(original);
    for (const Switch& lost : original.switches().all()) {
        if (shields.ownsRule(lost) || !isMissingFrom(copy, lost)) {
            continue;
        }
        const auto twin = first_disputed.find(lost.identity);
        const CatalogRule* const taker =
            twin != first_disputed.end() ? twin->second : shields.portKeptFrom(lost);
        if (const CatalogRule* const affected =
                taker != nullptr ? taker : shields.ruleFoldedBy(lost)) {
            return LostSwitch{&lost, affected, taker == nullptr};
        }
    }
    return std::nullopt;
}

} // namespace civic
