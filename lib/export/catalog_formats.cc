#include "export/catalog_formats.h"

#include "export/csv.h"
#include "export/xml.h"

namespace civic {
namespace {

void writeCsv(std::ostream& out, const Catalog& catalog, const Selection& selection) {
    writeLocationsCsv(out, flatten(catalog, selection));
}

void writeXml(std::ostream& out, const Catalog& catalog, const Selection& selection) {
    writeLocationsXml(out, flatten(catalog, selection));
}

} // namespace

const std::vector<CatalogFormat>& catalogFormats() {
    using Purpose = CatalogFormat::Purpose;
    static const std::vector<CatalogFormat> formats{
        {"table", Purpose::Overview, writeOverview},
        {"csv", Purpose::LocationsFile, writeCsv, explainCsvMisreading, true},
        {"xml", Purpose::LocationsFile, writeXml},
        {"json", Purpose::Data, writeJson},
        {"geojson", Purpose::Data, writeGeoJson},
    };
    return formats;
}

} // namespace civic
