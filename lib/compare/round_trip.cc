#include "compare/round_trip.h"

#include "base/text.h"
#include "catalog/shields.h"
#include "export/csv.h"

#include <map>
#include <set>

namespace civic {
namespace {

std::string lostLocation(const Catalog& catalog) {
    for (const Entry& location : catalog.locations) {
        if (location.payload.empty() && !location.isSkipped()) {
            return catalog.place(location.source).text() + ": " + quote(location.id) +
                   " cannot be served, so it would be lost" +
                   (location.rule_count > 0 ? " and its clients could get another address" : "") +
                   "; mend it, or remove it";
        }
    }
    return "";
}

/// Only rules are written, so a switch that has none is lost.
std::string lostSwitch(const Catalog& catalog) {
    std::map<std::string_view, const CatalogRule*> disputed;
    for (const CatalogRule& rule : catalog.rules) {
        if (rule.owner != NONE && rule.conflict && catalog.switches.all()[rule.owner].disputed) {
            disputed.try_emplace(catalog.switches.all()[rule.owner].identity, &rule);
        }
    }
    const Shields shields(catalog);
    for (const Switch& lost : catalog.switches.all()) {
        if (shields.ownsRule(lost)) {
            continue;
        }
        const auto fault = [&](const CatalogRule& rule, std::string_view effect) {
            return catalog.place(rule.source).text() + ": the rule " + catalog.spelt(rule).text() +
                   std::string(effect) + Rule{RuleKind::Switch, {}, &lost.cells}.text() +
                   ", which has no rule and would be lost; give that switch a port, or a row of "
                   "its own";
        };
        const auto twin = disputed.find(lost.identity);
        if (const CatalogRule* const taker =
                twin != disputed.end() ? twin->second : shields.portKeptFrom(lost)) {
            return fault(*taker, " could take the clients of the ");
        }
        if (const CatalogRule* const folded = shields.ruleFoldedBy(lost)) {
            return fault(*folded, " matches in any letter case because of the ");
        }
    }
    return "";
}

/// The identities that switches of several styles share. The first of them reads the ids, and a
/// written file may have another first.
std::set<std::string_view> identitiesWithTwoStyles(const Catalog& catalog) {
    std::map<std::string_view, const Switch*> firsts;
    std::set<std::string_view> identities;
    for (const Switch& each : catalog.switches.all()) {
        if (each.disputed &&
            !decodeAlike(each, *firsts.try_emplace(each.identity, &each).first->second)) {
            identities.insert(each.identity);
        }
    }
    return identities;
}

/// Such a row stands by its ids and not by its switch's name. See PendingRules::linkIds().
bool isWrittenWithIds(const Catalog& catalog, const CatalogRule& rule) {
    return rule.owner != NONE && rule.port_name == NONE &&
           !catalog.switches.all()[rule.owner].isKnownByName();
}

/// A dispute that is a warning under a table's everyday headers can be an error once it is written.
std::string dispute(const Catalog& catalog, Syntax syntax) {
    std::map<std::string_view, uint32_t> first_with_identity;
    const std::set<std::string_view> with_two_styles = identitiesWithTwoStyles(catalog);
    for (const CatalogRule& rule : catalog.rules) {
        bool has_twin = false;
        bool goes_by_order = false;
        if (rule.owner != NONE && catalog.switches.all()[rule.owner].disputed) {
            const std::string& identity = catalog.switches.all()[rule.owner].identity;
            has_twin =
                first_with_identity.try_emplace(identity, rule.owner).first->second != rule.owner;
            goes_by_order = rule.port_name != NONE && with_two_styles.count(identity) != 0;
        }
        if (syntax == Syntax::Xml ? rule.conflict || has_twin
                                  : rule.conflict && (rule.everyday || goes_by_order ||
                                                      isWrittenWithIds(catalog, rule))) {
            return catalog.place(rule.source).text() + ": the rule " + catalog.spelt(rule).text() +
                   " is in dispute, which would be an error in the new file, or be lost; mend it "
                   "as "
                   "the warning says";
        }
    }
    return "";
}

/// Two rows may have one rule and one address if either names its switch. A name that stands for
/// two switches is not written, and they would then be in dispute.
std::string repeatedRule(const Catalog& catalog) {
    for (const CatalogRule& rule : catalog.rules) {
        if (rule.conflict || isWrittenWithItsSwitch(catalog, rule)) {
            continue;
        }
        const CatalogRule& first = *catalog.findRule(RuleKey(Rule::fromKey(rule.key)));
        if (&first != &rule && !isWrittenWithItsSwitch(catalog, first)) {
            return catalog.place(rule.source).text() + ": the rule " + catalog.spelt(rule).text() +
                   " is also at " + catalog.place(first.source).text() +
                   ", which would be an error in the new file; keep one";
        }
    }
    return "";
}

std::string misreadRow(const Catalog& catalog) {
    for (const Entry& location : catalog.locations) {
        const std::string fault =
            location.payload.empty() ? "" : explainCsvMisreading(flatten(catalog, location));
        if (!fault.empty()) {
            return catalog.place(location.source).text() + ": " + fault;
        }
    }
    return "";
}

} // namespace

std::string conversionFault(const Catalog& catalog, Syntax syntax) {
    std::string fault = lostLocation(catalog);
    fault = fault.empty() ? lostSwitch(catalog) : fault;
    fault = fault.empty() ? dispute(catalog, syntax) : fault;
    fault = fault.empty() ? repeatedRule(catalog) : fault;
    return fault.empty() && syntax == Syntax::Csv ? misreadRow(catalog) : fault;
}

} // namespace civic
