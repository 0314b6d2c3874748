#include "load/catalog_builder.h"

#include "load/index.h"
#include "load/join.h"
#include "load/link_rules.h"
#include "load/resolve.h"
#include "load/weak_rules.h"

namespace civic {

void CatalogBuilder::beginFile(const std::string& path) {
    context_.files.add(path);
    rows_.beginFile();
    rules_.beginFile();
}

void CatalogBuilder::add(const Location& location) {
    rules_.add(location, static_cast<uint32_t>(rows_.all().size()));
    rows_.add(location);
    context_.default_suspended |= location.lost_rule;
}

void CatalogBuilder::refuseFile(uint32_t line, const std::string& message) {
    context_.report(costOf(Fault::File, {}), context_.files.inLast(line), [&] { return message; });
    rows_.discardFile();
    rules_.discardFile();
}

std::unique_ptr<const Catalog> CatalogBuilder::finish(Dialect dialect,
                                                      const LoadProgress& progress) && {
    progress("expanding ranges", 0, 0);
    rules_.expandRanges();

    progress("linking", 0, 0);
    LocationTable locations(rows_.all().size());
    std::optional<JoinedRows> rows(std::in_place, std::move(rows_), context_);
    LinkedRules rules = linkRules(std::move(rules_), rows->joinInto(locations), context_);

    // Before the addresses, since a location that no rule leads to is checked less.
    progress("sorting rules", 0, 0);
    groupRules(rules.all, locations, context_.checkpoint);

    resolve(*rows, dialect, locations, context_,
            [&](size_t done) { progress("encoding addresses", done, locations.all().size()); });
    const std::vector<uint32_t> above_headers = rows->aboveHeaders();
    rows.reset(); // They take more memory than the indexes that come next.

    // After the addresses, since two rules that lead to the same address are in no dispute.
    progress("settling everyday rules", 0, 0);
    if (settleWeakRules(rules, locations, context_)) {
        groupRules(rules.all, locations, context_.checkpoint);
    }
    for (const uint32_t position : above_headers) {
        Entry& location = locations.at(position);
        location.skipped = location.payload.empty() && location.rule_count == 0;
    }

    progress("indexing rules", 0, 0);
    IndexedRules indexed = indexRules(std::move(rules.all), rules.names, locations, context_);

    progress("taking the digest", 0, 0);
    return std::make_unique<const Catalog>(
        Catalog::Contents{std::move(context_.arena), std::move(context_.files),
                          std::move(locations), std::move(rules.names), std::move(indexed),
                          context_.default_suspended},
        context_.checkpoint);
}

} // namespace civic
