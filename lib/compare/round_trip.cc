#include "compare/round_trip.h"

#include "compare/changes.h"
#include "compare/round_trip_fault.h"
#include "load/load.h"

#include <algorithm>

namespace civic {
namespace {

/// No client can tell if only a switch's name is lost, but `export` and `lookup --switch` need it.
bool losesSwitchName(const Entry& location, const Catalog& original, const Catalog& copy) {
    const std::vector<Rule> rules = original.rulesOf(location);
    return std::any_of(rules.begin(), rules.end(), [&](const Rule& rule) {
        return rule.owner != nullptr && !rule.owner->name.empty() &&
               copy.switches().named(rule.owner->name) == nullptr;
    });
}

/// The first location that is missing from the copy, or has lost some of its address or rules. One
/// that has no address comes before the others, since mending it may mend them.
const Entry* firstAlteredLocation(const Catalog& original, const Catalog& copy) {
    const Entry* first = nullptr;
    for (const Entry& location : original.locations()) {
        if (location.skipped) {
            continue;
        }
        const uint32_t found = copy.findLocation(location.id);
        if (found == NONE || copy.locations()[found].payload != location.payload ||
            copy.locations()[found].rule_count != location.rule_count ||
            losesSwitchName(location, original, copy)) {
            if (location.payload.empty()) {
                return &location;
            }
            first = first != nullptr ? first : &location;
        }
    }
    return first;
}

/// The original of one of the copy's rules, or null.
const CatalogRule* originalOf(const CatalogRule& rule, const Catalog& copy,
                              const Catalog& original) {
    const uint32_t found = original.findLocation(copy.locationOf(rule).id);
    for (uint32_t i = 0; found != NONE && i < original.locations()[found].rule_count; ++i) {
        const CatalogRule& each = original.rules()[original.locations()[found].first_rule + i];
        if (each.key == rule.key) {
            return &each;
        }
    }
    return nullptr;
}

void noteError(const Diagnostic& error, const Catalog& original, const Catalog& copy,
               RoundTripDifference& difference) {
    difference.error = error.message;
    for (const CatalogRule& rule : copy.rules()) {
        if (rule.source.line == error.line) {
            difference.rule = originalOf(rule, copy, original);
            return;
        }
    }
}

/// Returns whether any client is served differently.
bool noteChanges(const Catalog& original, const Catalog& copy, RoundTripDifference& difference) {
    bool changed = false;
    forEachChange(original, copy, [&](const Change& change) {
        changed = true;
        if (difference.rule == nullptr && change.rule != nullptr) {
            difference.rule =
                &change.catalog == &copy ? originalOf(*change.rule, copy, original) : change.rule;
        }
    });
    return changed;
}

/// The digest leaves out the ids that we make for rows with none. The loader knows rooms.csv:2 for
/// such an id when it is written out, but takes rooms.txt:2 for one that the operator chose. The
/// digest then changes for that alone, and says nothing about the conversion.
bool digestsAreComparable(const Catalog& original, const Catalog& copy) {
    for (const Entry& location : copy.locations()) {
        const uint32_t found = original.findLocation(location.id);
        if (found != NONE && original.locations()[found].generated_id != location.generated_id) {
            return false;
        }
    }
    return true;
}

} // namespace

Conversion::Conversion(const Catalog& original, const CatalogFormat& format, Dialect dialect) {
    file_.fill([&](std::ostream& out) { format.write(out, original, servedLocations(original)); });
    Diagnostics first_error(1, 0);
    const auto copy = load({file_.path()}, {dialect, {}, nullptr}, first_error);
    RoundTripDifference difference{file_.path()};

    // A location that cannot be served may have no clients, so that losing it changes nothing for
    // them. It counts all the same, since the operator's row would be dropped silently.
    difference.location = firstAlteredLocation(original, *copy);
    difference.lost_switch = firstLostSwitch(original, *copy);
    difference.dispute = firstDisputeToMend(original, format.is_table);
    bool differs =
        difference.location != nullptr || difference.lost_switch || difference.dispute != nullptr;
    for (const Diagnostic& item : first_error.sorted()) {
        if (!item.warning) {
            noteError(item, original, *copy, difference);
            differs = true;
        }
    }
    differs = differs || noteChanges(original, *copy, difference);
    // Operators compare servers by their digests, so a converted file must not look like an edit.
    differs =
        differs || (original.digest() != copy->digest() && digestsAreComparable(original, *copy));
    if (differs) {
        fault_ = explainDifference(difference, original, format);
    }
}

} // namespace civic
