#include "export/flat_location.h"

#include "wire/decode.h"

namespace civic {

Selection servedLocations(const Catalog& catalog) {
    Selection selection;
    for (const Entry& location : catalog.locations()) {
        if (!location.payload.empty()) {
            selection.push_back(&location);
        }
    }
    return selection;
}

FlatLocation flatten(const Catalog& catalog, const Entry& location) {
    return {location.id, catalog.rulesOf(location), addressOf(location.payload.octets()),
            catalog.siteOf(location)};
}

FlatLocations flatten(const Catalog& catalog, const Selection& selection) {
    return [&catalog, &selection](const auto& visit) {
        for (const Entry* const location : selection) {
            visit(flatten(catalog, *location));
        }
    };
}

std::vector<std::string> ruleTexts(const Catalog& catalog, const Entry& location) {
    std::vector<std::string> texts;
    for (const Rule& rule : catalog.rulesOf(location)) {
        texts.push_back(rule.text());
    }
    return texts;
}

} // namespace civic
