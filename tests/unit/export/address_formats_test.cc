#include "base/named_rows.h"
#include "export/address_formats.h"
#include "geo/position.h"
#include "support.h"
#include "wire/decode.h"

#include <sstream>

namespace civic::test {
namespace {

std::string written(std::string_view format) {
    std::ostringstream out;
    rowNamed(addressFormats(), format).write(out, "hq", addressOf("\2US\3\4Bend"), std::nullopt);
    return out.str();
}

TEST(AddressFormats, GiveTextWithALineForEachElement) {
    EXPECT_EQ(written("text"), "what:     client\n"
                               "country:  US\n"
                               "A3:       Bend\n");
}

TEST(AddressFormats, GiveDocumentsThatLoadToTheSamePayload) {
    EXPECT_EQ(loadXml(written("xml")).payload("hq"), "\2US\3\4Bend");
    EXPECT_EQ(loadXml(written("pidf-lo")).payload(), "\2US\3\4Bend");
}

TEST(AddressFormats, PutAFloorBesideTheShapeInPidfLo) {
    Position position{44.05817, -121.31531};
    position.altitude_floor = 3;
    std::ostringstream out;
    rowNamed(addressFormats(), "pidf-lo")
        .write_coordinates(out, lciOf(position, LciForm::Uncertainty));
    EXPECT_THAT(out.str(), AllOf(HasSubstr("EPSG::4326"), HasSubstr("<FLR>3</FLR>")));
}

} // namespace
} // namespace civic::test
