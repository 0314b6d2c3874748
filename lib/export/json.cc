// Locations as a JSON array, with a line for each.
#include "base/json.h"
#include "answers/location_answer.h"
#include "base/hex.h"
#include "export/catalog_formats.h"
#include "wire/decode.h"

namespace civic {

void writeJson(std::ostream& out, const Catalog& catalog, const Selection& selection) {
    out << '[';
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
        out << (location == selection.front() ? "\n  " : ",\n  ") << jsonText(item, -1);
    }
    out << "\n]\n";
}

} // namespace civic
