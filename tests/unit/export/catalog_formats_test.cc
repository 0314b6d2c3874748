#include "base/named_rows.h"
#include "export/catalog_formats.h"
#include "support.h"

#include <sstream>

namespace civic::test {
namespace {

std::string written(std::string_view format, const std::string& table) {
    const Loaded loaded = loadCsv(table);
    std::ostringstream out;
    rowNamed(catalogFormats(), format)
        .write(out, *loaded.catalog, servedLocations(*loaded.catalog));
    return out.str();
}

constexpr const char* HQ = "id,subnet,country,A3,latitude,longitude,elin\n"
                           "hq,192.0.2.0/24,US,Bend,44.05817,-121.31531,5415550100\n";

TEST(CatalogFormats, GiveAnOverviewWithALineForEachLocation) {
    EXPECT_EQ(written("table", "id,subnet,country,A3,elin\n"
                               "hq,192.0.2.0/24,US,Bend,5415550100\n"
                               "annex,,US,,\n"),
              "ID     RULES                ADDRESS                    OCTETS\n"
              "hq     subnet 192.0.2.0/24  Bend, US; ELIN 5415550100  9\n"
              "annex  -                    US                         3\n");
}

TEST(CatalogFormats, WriteOnlyTheColumnsOfCsvThatAreUsed) {
    EXPECT_EQ(written("csv", "id,room,subnet,country,A3\nhq,,192.0.2.0/24,US,\"Bend; OR\"\n"),
              "id,subnet,country,A3\nhq,192.0.2.0/24,US,\"Bend; OR\"\n");
}

TEST(CatalogFormats, HaveThePayloadInJson) {
    EXPECT_THAT(written("json", HQ), HasSubstr(R"("octets":9,"payload":"025553030442656e64")"));
}

TEST(CatalogFormats, PutTheLongitudeFirstInGeoJson) {
    EXPECT_THAT(written("geojson", HQ),
                HasSubstr(R"("geometry":{"type":"Point","coordinates":[-121.31531,44.05817]})"));
}

} // namespace
} // namespace civic::test
