// kea-civic list
#include "base/named_rows.h"
#include "base/text.h"
#include "cli/commands/input.h"
#include "compare/round_trip.h"
#include "export/catalog_formats.h"
#include "formats/table/columns.h"
#include "formats/table/street_line.h"
#include "wire/decode.h"

#include <algorithm>
#include <iostream>

namespace civic::cli {
namespace {

/// One --where, such as A3=Kiel.
class Condition {
public:
    explicit Condition(std::string_view text) {
        // In {urn:x?v=1}door=3, the first '=' is part of the namespace.
        const size_t equals = text.find('=', startsWith(text, "{") ? text.find('}') : 0);
        column_ = columnFor(text.substr(0, equals));
        if (equals == std::string_view::npos || column_.is(STREET_LINE) ||
            column_.doubt == Doubt::Name ||
            (column_.role != Role::Element && column_.role != Role::Country &&
             column_.role != Role::Id)) {
            throw UsageError("--where " + quote(text) +
                             " is not ELEMENT=VALUE; write it like A3=Kiel, PN=A12101S or id=hq");
        }
        value_ = collapse(text.substr(equals + 1));
    }

    bool holds(std::string_view id, const Address& address) const {
        if (column_.role != Role::Element) {
            return equalNoCase(column_.role == Role::Id ? id : address.country, value_);
        }
        for (const Rendition& rendition : address.renditions) {
            for (const Element& element : rendition.elements) {
                // A caller may read the pole number 22-109-689 out as "22 109 689".
                if (element.name == column_.element &&
                    (element.name.isIetf("PN") ? looseForm(element.value) == looseForm(value_)
                                               : equalNoCase(element.value, value_))) {
                    return true;
                }
            }
        }
        return false;
    }

private:
    Column column_;
    std::string value_;
};

Selection selectWhere(const Catalog& catalog, const std::vector<Condition>& conditions) {
    Selection selection = servedLocations(catalog);
    for (const Condition& condition : conditions) {
        const auto fails = [&](const Entry* location) {
            return !condition.holds(location->id, addressOf(location->payload.octets()));
        };
        selection.erase(std::remove_if(selection.begin(), selection.end(), fails), selection.end());
        if (selection.empty()) {
            throw std::runtime_error("no location matches --where");
        }
    }
    return selection;
}

} // namespace

int runList(const ListOptions& options) {
    const CatalogFormat& format = rowNamed(catalogFormats(), options.format);
    const std::vector<Condition> conditions(options.where.begin(), options.where.end());
    Diagnostics diagnostics = makeDiagnostics(options.input);
    const auto catalog = loadCatalog(options.input, diagnostics);
    const bool sound = report(diagnostics);
    if (!sound && format.purpose != CatalogFormat::Purpose::Overview) {
        throw std::runtime_error(
            "nothing is converted, because locations would be lost; mend the errors first");
    }
    if (format.purpose == CatalogFormat::Purpose::LocationsFile) {
        // The whole catalog is checked, even if only an extract is printed.
        Conversion conversion(*catalog, format,
                              options.input.legacy_catypes ? Dialect::LegacyCatypes : Dialect::Rfc);
        if (!conversion.fault().empty()) {
            throw std::runtime_error("nothing is converted: " + conversion.fault());
        }
        if (conditions.empty()) {
            conversion.copyTo(std::cout);
            return FINE;
        }
    }
    format.write(std::cout, *catalog, selectWhere(*catalog, conditions));
    return sound ? FINE : BAD_DATA;
}

} // namespace civic::cli
