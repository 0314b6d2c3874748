#include "compare/round_trip_fault.h"

#include "base/text.h"

namespace civic {
namespace {

std::string aboutLocation(const Catalog& catalog, const Entry& location) {
    return catalog.place(location.source).text() + ": ";
}

std::string aboutRule(const Catalog& catalog, const CatalogRule& rule) {
    return catalog.place(rule.source).text() + ": the rule " + catalog.spelt(rule).text();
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

std::string explainLostLocation(const Entry& location, const Catalog& original) {
    return aboutLocation(original, location) + quote(location.id) +
           " cannot be served, so it would be lost" +
           (location.rule_count > 0 ? " and its clients could get another address" : "") +
           "; mend it, or remove it";
}

std::string explainMisreading(const Entry& location, const Catalog& original,
                              const CatalogFormat& format) {
    const std::string misreading = format.explain_misreading != nullptr
                                       ? format.explain_misreading(flatten(original, location))
                                       : "";
    return misreading.empty() ? "" : aboutLocation(original, location) + misreading;
}

std::string explainLostSwitch(const LostSwitch& found, const Catalog& original) {
    return aboutRule(original, *found.affected) +
           (found.folds_case ? " matches in any letter case because of the "
                             : " could take the clients of the ") +
           Rule::forSwitch(found.lost->cells).text() +
           ", which has no rule and would be lost; give that switch a port, or a row of its own";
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
                              const CatalogFormat& format) {
    const Entry* const location = difference.location;
    if (location != nullptr && location->payload.empty()) {
        return explainLostLocation(*location, original);
    }
    if (difference.lost_switch) {
        return explainLostSwitch(*difference.lost_switch, original);
    }
    if (difference.dispute != nullptr) {
        return explainRule(*difference.dispute, original);
    }
    std::string fault = location != nullptr ? explainMisreading(*location, original, format) : "";
    if (fault.empty() && difference.rule != nullptr) {
        // The loader reports a dispute at its second rule, but a change is about the very rule.
        fault =
            explainRule(difference.error.empty() ? *difference.rule
                                                 : firstInDisputeWith(original, *difference.rule),
                        original);
    }
    return fault.empty() ? explainUnknownCause(difference, original) : fault;
}

} // namespace civic
