#include "kea/import/import.h"

#include "base/text.h"
#include "export/xml.h"
#include "kea/import/rule_plan.h"

#include <algorithm>
#include <set>

namespace civic {
namespace {

/// Makes an id from the name of the level, as in "subnet-192.0.2.0-24", and adds it to `taken`. An
/// id that is already there gets a number: -2, -3 and so on.
std::string_view newId(const GivenAddress& given, std::set<std::string>& taken) {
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
void writeLocations(std::ostream& out, const OptionLevels& levels,
                    const std::vector<PlannedRule>& rules) {
    std::set<std::string> ids;
    std::vector<FlatLocation> locations;
    std::map<std::string_view, size_t> by_payload;
    for (const GivenAddress& given : levels.givens) {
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
    OptionLevels levels;
    readOptionLevels(kea_configs, levels, diagnostics);
    // What could not be read may hold clients that the rules for the rest would catch.
    if (levels.whole) {
        writeLocations(out, levels, planRules(levels, diagnostics));
    }
    return std::any_of(levels.givens.begin(), levels.givens.end(),
                       [](const GivenAddress& given) { return !given.payload.empty(); });
}

} // namespace civic
