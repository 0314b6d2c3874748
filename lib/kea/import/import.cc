#include "kea/import/import.h"

#include "base/text.h"
#include "export/xml.h"
#include "kea/import/rule_plan.h"

#include <algorithm>
#include <set>

namespace civic {
namespace {

/// As in "subnet-192.0.2.0-24", and unlike all in `taken`, which it joins.
std::string_view newId(const Given& given, std::set<std::string>& taken) {
    std::string plain = given.name;
    std::replace_if(
        plain.begin(), plain.end(), [](char c) { return !isLetter(c) && !isDigit(c) && c != '.'; },
        ' ');
    plain = collapse(plain);
    std::replace(plain.begin(), plain.end(), ' ', '-');
    std::string id = plain;
    for (size_t number = 2; taken.count(id) != 0; ++number) {
        id = plain + "-" + std::to_string(number);
    }
    return *taken.insert(id).first;
}

/// One location for each address, also for those that got no rule.
void writeLocations(std::ostream& out, const HandWritten& hex,
                    const std::vector<PlannedRule>& rules) {
    std::set<std::string> ids;
    std::vector<FlatLocation> locations;
    std::map<std::string_view, size_t> by_payload;
    for (const Given& given : hex.givens) {
        if (!given.payload.empty() && by_payload.emplace(given.payload, locations.size()).second) {
            locations.push_back({newId(given, ids), {}, given.address});
        }
    }
    for (const PlannedRule& rule : rules) {
        locations[by_payload.at(rule.given->payload)].rules.push_back(Rule::fromKey(rule.key));
    }
    if (!locations.empty()) {
        writeLocationsXml(out, [&](const auto& visit) {
            std::for_each(locations.begin(), locations.end(), visit);
        });
    }
}

} // namespace

bool importLocations(const std::vector<std::string>& kea_configs, std::ostream& out,
                     Diagnostics& diagnostics) {
    HandWritten hex;
    readHandWritten(kea_configs, hex, diagnostics);
    // What could not be read may hold clients that the rules for the rest would catch.
    if (hex.whole) {
        writeLocations(out, hex, planRules(hex, diagnostics));
    }
    return std::any_of(hex.givens.begin(), hex.givens.end(),
                       [](const Given& given) { return !given.payload.empty(); });
}

} // namespace civic
