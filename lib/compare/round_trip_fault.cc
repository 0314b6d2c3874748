#include "compare/round_trip_fault.h"

#include "base/text.h"
#include "catalog/shields.h"

#include <map>

namespace civic {
namespace {

std::string aboutLocation(const Catalog& catalog, const Entry& location) {
    return catalog.place(location.source).text() + ": ";
}

std::string aboutRule(const Catalog& catalog, const CatalogRule& rule) {
    return catalog.place(rule.source).text() + ": the rule " + catalog.spelt(rule).text();
}

/// The rule's switch, if another switch has the same ids.
const Switch* disputedSwitchOf(const Catalog& catalog, const CatalogRule& rule) {
    return rule.owner != NONE && catalog.ownerOf(rule).disputed ? &catalog.ownerOf(rule) : nullptr;
}

/// A dispute is between rules with one key, or between the rules of switches with the same ids.
/// Gives `rule` itself if it is in none.
const CatalogRule& firstInDisputeWith(const Catalog& catalog, const CatalogRule& rule) {
    const Switch* const owner = disputedSwitchOf(catalog, rule);
    for (const CatalogRule& each : catalog.rules()) {
        const Switch* const other = owner != nullptr ? disputedSwitchOf(catalog, each) : nullptr;
        if (each.conflict &&
            (each.key == rule.key || (other != nullptr && other->identity == owner->identity))) {
            return each;
        }
    }
    return rule;
}

/// The first rule that is in any dispute, or whose switch has the ids of an earlier rule's. Or
/// null.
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

std::string explainLocation(const Entry& location, const Catalog& original,
                            const CatalogFormat& format) {
    if (location.payload.empty()) {
        return aboutLocation(original, location) + quote(location.id) +
               " cannot be served, so it would be lost" +
               (location.rule_count > 0 ? " and its clients could get another address" : "") +
               "; mend it, or remove it";
    }
    const std::string misreading = format.explain_misreading != nullptr
                                       ? format.explain_misreading(flatten(original, location))
                                       : "";
    return misreading.empty() ? "" : aboutLocation(original, location) + misreading;
}

bool isMissingFrom(const Catalog& copy, const Switch& wanted) {
    return wanted.cells.name.empty() ? copy.switches().withIdentity(wanted.id()) == NONE
                                     : copy.switches().named(wanted.cells.name) == nullptr;
}

/// A switch with no rule is not written. Most such switches do nothing, but one may have put
/// another switch's rules in dispute by having the same ids, or have done what shields.h explains.
std::string explainLostSwitch(const Catalog& original, const Catalog& copy) {
    std::map<std::string_view, const CatalogRule*> first_disputed;
    for (const CatalogRule& rule : original.rules()) {
        if (const Switch* const owner =
                rule.conflict ? disputedSwitchOf(original, rule) : nullptr) {
            first_disputed.try_emplace(owner->identity, &rule);
        }
    }
    const Shields shields(original);
    for (const Switch& lost : original.switches().all()) {
        if (!isMissingFrom(copy, lost)) {
            continue;
        }
        const auto twin = first_disputed.find(lost.identity);
        const CatalogRule* const taker =
            twin != first_disputed.end() ? twin->second : shields.portKeptFrom(lost);
        const CatalogRule* const affected = taker != nullptr ? taker : shields.ruleFoldedBy(lost);
        if (affected != nullptr && !shields.ownsRule(lost)) {
            return aboutRule(original, *affected) +
                   (taker != nullptr ? " could take the clients of the "
                                     : " matches in any letter case because of the ") +
                   Rule::forSwitch(lost.cells).text() +
                   ", which has no rule and would be lost; give that switch a port, or a row of "
                   "its own";
        }
    }
    return "";
}

std::string explainRule(const CatalogRule& rule, const Catalog& original) {
    // Many disputes are only warnings in a table, and errors in XML or under our own headers.
    if (rule.conflict || disputedSwitchOf(original, rule) != nullptr) {
        return aboutRule(original, rule) +
               " is in dispute, which would be an error in the new file, or be lost; mend it as "
               "the warning says";
    }
    // Two rows may have one rule and one address if either names its switch. But a name that stands
    // for two switches is not written.
    const CatalogRule& first = *original.findRule(RuleKey(Rule::fromKey(rule.key)));
    if (&first != &rule) {
        return aboutRule(original, rule) + " is also at " + original.place(first.source).text() +
               ", which would be an error in the new file; keep one";
    }
    return "";
}

std::string explainUnknownCause(const RoundTripDifference& difference, const Catalog& original) {
    std::string subject = "the new file";
    if (difference.rule != nullptr) {
        subject = aboutRule(original, *difference.rule);
    } else if (difference.location != nullptr) {
        subject = aboutLocation(original, *difference.location) + quote(difference.location->id);
    }
    if (difference.error.empty()) {
        return subject + " would not read back as the same; mend any warning about it, or convert "
                         "to another format";
    }
    std::string error = difference.error;
    const std::string path = printable(difference.copy_path);
    for (size_t at = error.find(path); at != std::string::npos; at = error.find(path)) {
        error.replace(at, path.size(), "the new file");
    }
    return subject + " would be read back with an error: " + error;
}

} // namespace

std::string explainDifference(const RoundTripDifference& difference, const Catalog& original,
                              const Catalog& copy, const CatalogFormat& format) {
    const CatalogRule* rule = format.holds_disputes ? nullptr : firstInAnyDispute(original);
    if (rule == nullptr && difference.rule != nullptr) {
        // The loader reports a dispute at its second rule, but a change is about the very rule.
        rule = difference.error.empty() ? difference.rule
                                        : &firstInDisputeWith(original, *difference.rule);
    }
    std::string fault = difference.location != nullptr
                            ? explainLocation(*difference.location, original, format)
                            : "";
    if (fault.empty()) {
        fault = explainLostSwitch(original, copy);
    }
    if (fault.empty() && rule != nullptr) {
        fault = explainRule(*rule, original);
    }
    return fault.empty() ? explainUnknownCause(difference, original) : fault;
}

} // namespace civic
