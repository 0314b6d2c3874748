// kea-civic diff
#include "address/difference.h"
#include "answers/location_answer.h"
#include "base/hex.h"
#include "base/json.h"
#include "base/text.h"
#include "cli/commands/input.h"
#include "compare/changes.h"
#include "geo/position_text.h"
#include "wire/decode.h"

#include <future>
#include <iostream>

namespace civic::cli {
namespace {

constexpr std::array<const char*, 3> KINDS{"added", "removed", "changed"};

std::string coordinatesIn(const Served& side) {
    return side.site->position ? oneLine(*side.site->position) : "";
}

std::string causeOf(const Served& side) {
    return side.refusal == Served::Refusal::Dispute ? "a dispute" : "an error in its location";
}

/// For clients that have no address from the files on one side, or on both.
std::string gainOrLossOf(const Served& before, const Served& after) {
    if (!after.payload.empty()) {
        return "gets " + oneLine(addressOf(after.payload.octets()));
    }
    const bool refused = after.refusal != Served::Refusal::None;
    if (!before.payload.empty()) {
        return "loses " + oneLine(addressOf(before.payload.octets())) +
               (refused ? ", because of " + causeOf(after) : "");
    }
    return refused
               ? "loses any address from a weaker rule or option-data, because of " + causeOf(after)
               : "may get an address from a weaker rule or option-data; it had none, because of " +
                     causeOf(before);
}

std::string summaryOf(const Change& change) {
    const Served& before = change.before;
    const Served& after = change.after;
    if (before.payload.empty() || after.payload.empty()) {
        return gainOrLossOf(before, after);
    }
    std::vector<std::string> parts;
    if (before.payload != after.payload) {
        const std::string text =
            difference(addressOf(before.payload.octets()), addressOf(after.payload.octets()));
        parts.push_back(text.empty() ? "gets the same elements in another order" : text);
    }
    if (before.site->geoloc != after.site->geoloc || before.site->geoconf != after.site->geoconf) {
        parts.push_back(difference("position", coordinatesIn(before), coordinatesIn(after)));
    }
    if (before.site->elin != after.site->elin) {
        parts.push_back(difference("ELIN", before.site->elin, after.site->elin));
    }
    return join(parts, "; ");
}

Json sideOf(const Served& side) {
    if (side.payload.empty()) {
        return nullptr;
    }
    Json result{{"address", oneLine(addressOf(side.payload.octets()))},
                {"payload", toHex(side.payload.octets())}};
    addSite(*side.site, side.site->geoloc, result);
    return result;
}

Json toJson(const Change& change) {
    const Catalog& catalog = change.catalog;
    return {{"change", KINDS[static_cast<size_t>(change.kind)]},
            {"who", change.who()},
            {"summary", summaryOf(change)},
            {"rule", change.rule != nullptr ? Json(catalog.spelt(*change.rule).text()) : Json()},
            {"location", change.location.id.view()},
            {"source",
             catalog.place(change.rule != nullptr ? change.rule->source : change.location.source)
                 .text()},
            {"before", sideOf(change.before)},
            {"after", sideOf(change.after)}};
}

} // namespace

int runDiff(const DiffOptions& options) {
    InputOptions old_input = options.input;
    InputOptions new_input = options.input;
    old_input.paths = {options.before};
    new_input.paths = {options.after};
    Diagnostics old_findings = makeDiagnostics(old_input);
    Diagnostics new_findings = makeDiagnostics(new_input);
    auto loading =
        std::async(std::launch::async, [&] { return loadCatalog(old_input, old_findings); });
    const auto after = loadCatalog(new_input, new_findings);
    const auto before = loading.get();

    // The old files are reported only if they have errors, which explain why some clients had no
    // address.
    const bool was_sound = old_findings.errorCount() == 0 || report(old_findings);
    const bool sound = report(new_findings);

    ChangeCounts counts;
    size_t total = 0;
    std::cout << (options.json ? "{\"changes\": [" : "");
    forEachChange(*before, *after, [&](const Change& change) {
        counts.count(change);
        if (options.json) {
            std::cout << (total == 0 ? "\n  " : ",\n  ") << jsonText(toJson(change), -1);
        } else {
            std::cout << change.who() << ": " << printable(summaryOf(change)) << '\n';
        }
        ++total;
    });
    if (options.json) {
        std::cout << "\n], \"added\": " << counts.added << ", \"removed\": " << counts.removed
                  << ", \"changed\": " << counts.changed << "}\n";
    } else if (total > 0) {
        std::cout << counts.added << " added, " << counts.removed << " removed, " << counts.changed
                  << " changed\n";
    }
    return total == 0 && was_sound && sound ? FINE : BAD_DATA;
}

} // namespace civic::cli
