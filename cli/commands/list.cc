// kea-civic list
#include "answers/location_answer.h"
#include "base/aligned_text.h"
#include "base/hex.h"
#include "base/json.h"
#include "base/text.h"
#include "cli/commands/input.h"
#include "compare/round_trip.h"
#include "export/csv.h"
#include "export/xml.h"
#include "formats/table/columns.h"
#include "formats/table/street_line.h"
#include "geo/position_text.h"
#include "wire/decode.h"

#include <algorithm>
#include <iostream>

namespace civic::cli {
namespace {

using Selection = std::vector<const Entry*>;

class Condition {
public:
    explicit Condition(std::string_view text) {
        // A namespace may hold '=' too.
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
                // Callers read pole numbers out with any spacing and punctuation.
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

std::vector<std::string> ruleTexts(const Catalog& catalog, const Entry& location) {
    std::vector<std::string> texts;
    for (const Rule& rule : catalog.rulesOf(location)) {
        texts.push_back(rule.text());
    }
    return texts;
}

std::string siteText(const Site& site) {
    return (site.position ? "; at " + oneLine(*site.position) : "") +
           (site.elin.empty() ? "" : "; ELIN " + site.elin);
}

void showTable(const Catalog& catalog, const Selection& selection) {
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
                        printable(oneLine(addressOf(location->payload.octets()))) +
                            siteText(catalog.siteOf(*location)),
                        std::to_string(location->payload.size())});
        }
    };
    AlignedColumns columns(WIDEST);
    forEachRow([&](const Cells& cells) { columns.measure(cells); });
    forEachRow([&](const Cells& cells) { columns.write(std::cout, cells); });
}

void showJson(const Catalog& catalog, const Selection& selection) {
    std::cout << '[';
    for (const Entry* const location : selection) {
        const Address address = addressOf(location->payload.octets());
        Json languages = Json::array();
        for (const Rendition& rendition : address.renditions) {
            Json elements = Json::object();
            for (const auto& [label, value] : rendition.labelled()) {
                elements[label] = value;
            }
            languages.push_back({{"lang", rendition.language}, {"elements", std::move(elements)}});
        }
        Json item{{"id", location->id.view()},
                  {"source", catalog.place(location->source).text()},
                  {"rules", ruleTexts(catalog, *location)},
                  {"what", nameOf(address.what)},
                  {"country", address.country},
                  {"languages", std::move(languages)},
                  {"octets", location->payload.size()},
                  {"payload", toHex(location->payload.octets())}};
        const CatalogSite& site = catalog.siteOf(*location);
        addSite(site, site.geoloc, item);
        std::cout << (location == selection.front() ? "\n  " : ",\n  ") << jsonText(item, -1);
    }
    std::cout << "\n]\n";
}

/// RFC 7946. A location with no coordinates is a feature with no geometry.
void showGeoJson(const Catalog& catalog, const Selection& selection) {
    std::cout << R"({"type": "FeatureCollection", "features": [)";
    for (const Entry* const location : selection) {
        const CatalogSite& site = catalog.siteOf(*location);
        Json properties{{"id", location->id.view()},
                        {"address", oneLine(addressOf(location->payload.octets()))},
                        {"rules", join(ruleTexts(catalog, *location), ", ")},
                        {"source", catalog.place(location->source).text()}};
        Json geometry;
        if (const std::optional<Position>& position = site.position) {
            geometry = {{"type", "Point"},
                        {"coordinates", Json::array({position->longitude, position->latitude})}};
            if (position->altitude) {
                geometry["coordinates"].push_back(*position->altitude);
            }
            for (const auto& [name, number] : cellsOf(*position)) {
                properties[std::string(name)] = number;
            }
        }
        if (!site.elin.empty()) {
            properties["elin"] = site.elin;
        }
        const Json feature{{"type", "Feature"},
                           {"geometry", std::move(geometry)},
                           {"properties", std::move(properties)}};
        std::cout << (location == selection.front() ? "\n  " : ",\n  ") << jsonText(feature, -1);
    }
    std::cout << "\n]}\n";
}

} // namespace

int runList(const ListOptions& options) {
    const std::vector<Condition> conditions(options.where.begin(), options.where.end());
    Diagnostics diagnostics = makeDiagnostics(options.input);
    const auto catalog = loadCatalog(options.input, diagnostics);
    const bool sound = report(diagnostics);
    if (!sound && options.format != "table") {
        throw std::runtime_error(
            "nothing is converted, because locations would be lost; mend the errors first");
    }
    if (options.format == "csv" || options.format == "xml") {
        const Syntax syntax = options.format == "csv" ? Syntax::Csv : Syntax::Xml;
        if (const std::string fault = conversionFault(*catalog, syntax); !fault.empty()) {
            throw std::runtime_error("nothing is converted: " + fault);
        }
    }

    Selection selection;
    for (const Entry& location : catalog->locations) {
        const auto holds = [&](const Condition& condition) {
            return condition.holds(location.id, addressOf(location.payload.octets()));
        };
        if (!location.payload.empty() && std::all_of(conditions.begin(), conditions.end(), holds)) {
            selection.push_back(&location);
        }
    }
    if (selection.empty() && !conditions.empty()) {
        throw std::runtime_error("no location matches --where");
    }

    const FlatLocations flat = [&](const auto& visit) {
        for (const Entry* const location : selection) {
            visit(flatten(*catalog, *location));
        }
    };
    if (options.format == "table") {
        showTable(*catalog, selection);
    } else if (options.format == "json") {
        showJson(*catalog, selection);
    } else if (options.format == "geojson") {
        showGeoJson(*catalog, selection);
    } else if (options.format == "csv") {
        writeLocationsCsv(std::cout, flat);
    } else {
        writeLocationsXml(std::cout, flat);
    }
    return sound ? FINE : BAD_DATA;
}

} // namespace civic::cli
