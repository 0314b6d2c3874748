#include "base/hex.h"
#include "geo/position.h"
#include "support.h"

#include <rapidcheck.h>

#include <cmath>

namespace civic::test {
namespace {

constexpr double RADIANS = M_PI / 180;

std::string hexOf(const Position& position, unsigned option = 144) {
    return toHex(packLci(lciOf(position, formOfOption(option))));
}

UnpackedLci unpackHex(const std::string& hex, unsigned option = 144) {
    return unpackLci(parseHex(hex).value(), formOfOption(option));
}

/// Whether option 144 for `shape` holds the point, read as RFC 6225 tells a client to.
bool boxHolds(const Position& shape, double latitude, double longitude) {
    const Lci lci = unpackHex(hexOf(shape)).lci.value();
    const double north = latitude - static_cast<double>(lci.latitude) / 33554432;
    const double east =
        std::remainder(longitude - static_cast<double>(lci.longitude) / 33554432, 360);
    return lci.latitude_code != 0 && lci.longitude_code != 0 &&
           std::abs(north) <= std::pow(2, 8 - lci.latitude_code) + 1e-13 &&
           std::abs(east) <= std::pow(2, 8 - lci.longitude_code) + 1e-13;
}

double anyIn(double low, double high) {
    return low + (high - low) * *rc::gen::resize(100, rc::gen::inRange(0, 1000001)) / 1e6;
}

} // namespace

TEST(Lci, EncodesTheRfcsSydneyOperaHouseFromItsPolygon) {
    Position prism = boxAround({{-33.856625, 151.215906},
                                {-33.856299, 151.215343},
                                {-33.856326, 151.214731},
                                {-33.857533, 151.214495},
                                {-33.857720, 151.214613},
                                {-33.857369, 151.215375}});
    prism.altitude = prism.altitude_uncertainty = 33.7;
    EXPECT_EQ(hexOf(prism), "4bbc49360d492e6e2ec313c00021b341");
    EXPECT_EQ(hexOf(prism, 123), "4bbc49360d492e6e2ec313c00021b301");
}

TEST(Lci, IsExactAtThePolesAt180DegreesAndBetweenMinusOneAndZero) {
    EXPECT_EQ(hexOf({90, 180}), "00b4000000"
                                "0168000000"
                                "000000000041");
    EXPECT_EQ(hexOf({-90, -180}), "034c000000"
                                  "0298000000"
                                  "000000000041");
    EXPECT_EQ(hexOf({-0.5, -0.25}), "03ff000000"
                                    "03ff800000"
                                    "000000000041");
    EXPECT_EQ(hexOf({-0.5, -0.25}, 123), "8bff000000"
                                         "8bff800000"
                                         "078000000001");
    EXPECT_EQ(hexOf({0.99999999, -0.00000001}), "0002000000"
                                                "0000000000"
                                                "000000000041");
    const Position back = positionOf(unpackHex(hexOf({51.5007, -0.1246}, 123), 123).lci.value());
    EXPECT_EQ(back.members(), (Position{51.5007, -0.1246}).members());
}

TEST(Lci, CarriesMetresOrFloors) {
    Position position{1, 1};
    position.altitude_floor = -1.5;
    EXPECT_EQ(hexOf(position).substr(20), "203ffffe8041");
    EXPECT_EQ(hexOf(position, 123).substr(20), "27bffffe8001");
    position = {1, 1, {}, {}, {}, 16, 4};
    EXPECT_EQ(hexOf(position).substr(20), "14c000100041");
    EXPECT_EQ(positionOf(unpackHex(hexOf(position)).lci.value()).members(), position.members());
}

TEST(Lci, SaysUnknownOfALongitudeThatNoCodeCovers) {
    const Lci lci = lciOf({89.9999, 10, 100}, LciForm::Uncertainty);
    EXPECT_EQ(lci.latitude_code, 18);
    EXPECT_EQ(lci.longitude_code, 0);
}

TEST(Lci, RefusesWhatTheRfcForbids) {
    for (const auto& [hex, fault] : Files{{"00b40000010000000000000000000041", "beyond 90"},
                                          {"00000000000297ffffff000000000041", "beyond 180"},
                                          {"8c000000000000000000000000000041", "over 34"},
                                          {"0000000000000000000017c000000041", "over 30"},
                                          {"00000000000000000000300000000041", "altitude type 3"},
                                          {"00000000000000000000000000000001", "the version is 0"},
                                          {"0041", "there are 2"}}) {
        EXPECT_THAT(unpackHex(hex).fault, HasSubstr(fault));
    }
    EXPECT_THAT(unpackHex(hexOf({1, 1}), 123).fault, HasSubstr("which option"));
    EXPECT_THROW(hexOf({90.000001, 0}), std::invalid_argument);
    EXPECT_EQ(unpackHex("00000000000000000000000000000042").lci.value().datum, Datum::Nad83Navd88);
    EXPECT_EQ(unpackHex("00000000000000000000000000000047").lci.value().datum, Datum::Wgs84);
}

TEST(Lci, HasABoxThatHoldsAllOfACircle) {
    EXPECT_TRUE(rc::check([] {
        // Half of them just short of a power of two in degrees, where a box has no room to spare.
        const double radius = *rc::gen::arbitrary<bool>()
                                  ? std::pow(10, anyIn(-2, 4.5))
                                  : std::ldexp(anyIn(110000, 111400), -*rc::gen::inRange(3, 24));
        const Position circle{anyIn(-1, 1) * *rc::gen::element(1, 88), anyIn(-180, 180), radius};
        for (int bearing = 0; bearing < 360; bearing += 15) {
            // Walks outwards on WGS 84's ellipsoid.
            double latitude = circle.latitude;
            double longitude = circle.longitude;
            for (int step = 0; step < 50; ++step) {
                const double w = 1 - 0.00669437999 * std::pow(std::sin(latitude * RADIANS), 2);
                longitude += radius / 50 * std::sin(bearing * RADIANS) * std::sqrt(w) /
                             (6378137 * RADIANS * std::cos(latitude * RADIANS));
                latitude += radius / 50 * std::cos(bearing * RADIANS) * std::pow(w, 1.5) /
                            (6335439.327 * RADIANS);
            }
            RC_ASSERT(boxHolds(circle, latitude, longitude));
        }
    }));
}

TEST(Lci, HasABoxThatHoldsAllOfAPolygon) {
    EXPECT_TRUE(rc::check([] {
        const double size = std::pow(10, anyIn(-8, 0));
        const Position centre{anyIn(-89, 89), *rc::gen::element(180.0, 0.0, anyIn(-180, 180))};
        std::vector<Position> vertices(*rc::gen::inRange<size_t>(3, 16));
        for (Position& vertex : vertices) {
            vertex = {centre.latitude + anyIn(-size, size),
                      std::remainder(centre.longitude + anyIn(-size, size), 360)};
        }
        const Position box = boxAround(vertices);
        RC_ASSERT(box.longitude_uncertainty.value() <= size * 1.001);
        for (const Position& vertex : vertices) {
            RC_ASSERT(boxHolds(box, vertex.latitude, vertex.longitude));
        }
    }));
}

} // namespace civic::test
