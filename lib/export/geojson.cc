// Locations as GeoJSON (RFC 7946). One with no coordinates is a feature with no geometry.
#include "base/json.h"
#include "base/text.h"
#include "export/catalog_formats.h"
#include "geo/position_text.h"
#include "wire/decode.h"

namespace civic {

void writeGeoJson(std::ostream& out, const Catalog& catalog, const Selection& selection) {
    out << R"({"type": "FeatureCollection", "features": [)";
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
        out << (location == selection.front() ? "\n  " : ",\n  ") << jsonText(feature, -1);
    }
    out << "\n]}\n";
}

} // namespace civic
