// Locations as a table for people, with a line for each.
#include "base/aligned_text.h"
#include "base/text.h"
#include "export/catalog_formats.h"
#include "export/text.h"
#include "wire/decode.h"

namespace civic {

void writeOverview(std::ostream& out, const Catalog& catalog, const Selection& selection) {
    using Cells = std::vector<std::string>;
    constexpr size_t MOST_RULES = 3;
    constexpr size_t WIDEST = 100;
    const auto forEachRow = [&](const auto& visit) {
        visit(Cells{"ID", "RULES", "ADDRESS", "OCTETS"});
        for (const Entry* const location : selection) {
            std::vector<std::string> rules = ruleTexts(catalog, *location);
            if (rules.size() > MOST_RULES + 1) {
                rules[MOST_RULES] = "and " + std::to_string(rules.size() - MOST_RULES) + " more";
                rules.resize(MOST_RULES + 1);
            }
            visit(Cells{printable(location->id), rules.empty() ? "-" : join(rules, ", "),
                        oneLine(addressOf(location->payload.octets()), catalog.siteOf(*location)),
                        std::to_string(location->payload.size())});
        }
    };
    AlignedColumns columns(WIDEST);
    forEachRow([&](const Cells& cells) { columns.measure(cells); });
    forEachRow([&](const Cells& cells) { columns.write(out, cells); });
}

} // namespace civic
