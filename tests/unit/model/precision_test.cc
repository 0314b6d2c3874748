#include "model/precision.h"

#include "base/text.h"
#include "support.h"

namespace civic::test {
namespace {

/// From "BLD=A ROOM=1".
Address address(std::string_view elements, const std::string& country = "US") {
    Address result{What::Client, country, {}};
    for (const std::string_view element : split(elements, " ")) {
        const std::vector<std::string_view> parts = split(element, "=");
        result.in("").add({elementNamed(parts[0]).value(), std::string(parts[1])});
    }
    normalize(result);
    return result;
}

std::string shared(std::string_view a, std::string_view b) {
    std::string text = oneLine(sharedPart(address(a), address(b)));
    EXPECT_EQ(oneLine(sharedPart(address(b), address(a))), text);
    return text;
}

TEST(Precision, AnElementTakesWhatIsInsideItWhenItGoes) {
    const auto without = [](std::string_view name) {
        Address place = address("A3=Davis PC=1 RD=Elm STS=St HNO=2 BLD=A FLR=3 ROOM=4 LOC=east");
        removeWithInside(place.renditions[0], elementNamed(name).value());
        return oneLine(place);
    };
    EXPECT_EQ(without("LOC"), "room 4, floor 3, A, 2 Elm St, Davis, 1, US");
    EXPECT_EQ(without("BLD"), "2 Elm St, Davis, 1, US");
    EXPECT_EQ(without("RD"), "Davis, 1, US");
}

TEST(Precision, IsThatOfTheFinestElement) {
    for (const std::string_view fine : {"ROOM=1", "SEAT=1", "UNIT=1", "PN=1", "FLR=2 ROOM=1"}) {
        EXPECT_EQ(precisionOf(address(fine)), Precision::Room) << fine;
    }
    EXPECT_EQ(precisionOf(address("BLD=A FLR=2")), Precision::Floor);
    EXPECT_EQ(precisionOf(address("A3=Davis RD=Elm HNO=12")), Precision::Building);
    EXPECT_EQ(precisionOf(address("BLD=A")), Precision::Building);
}

TEST(Precision, ATownIsNoBuilding) {
    EXPECT_EQ(precisionOf(address("A1=CA A3=Davis PC=95616")), Precision::None);
    EXPECT_EQ(precisionOf(address("")), Precision::None);
}

TEST(Precision, TheRoomOfASwitchOrServerIsNotTheClients) {
    Address closet = address("BLD=A ROOM=1");
    closet.what = What::NetworkElement;
    EXPECT_EQ(precisionOf(closet), Precision::Building);
    closet.what = What::Server;
    EXPECT_EQ(precisionOf(closet), Precision::None);
}

TEST(SharedPart, KeepsWhatIsEqual) {
    EXPECT_EQ(shared("BLD=A FLR=3 ROOM=301", "BLD=A FLR=3 ROOM=302"), "floor 3, A, US");
    EXPECT_EQ(shared("A3=Davis BLD=A FLR=3", "A3=Davis PC=95616 BLD=A"), "A, Davis, US");
    EXPECT_EQ(shared("BLD=A LOC=east", "BLD=A LOC=east"), "east, A, US");
}

TEST(SharedPart, DropsWhatLiesInsideADifference) {
    EXPECT_EQ(shared("A3=Davis BLD=A FLR=3 ROOM=301 LOC=east PC=95616",
                     "A3=Davis BLD=B FLR=3 ROOM=301 LOC=east PC=95616"),
              "Davis, 95616, US");
    EXPECT_EQ(shared("RD=Elm STS=St HNO=12", "RD=Elm STS=Ave HNO=12"), "US");
    EXPECT_EQ(shared("RD=Elm HNO=12 FLR=1", "RD=Elm HNO=12 HNS=a FLR=1"), "Elm, US");
}

TEST(SharedPart, OfTwoCountriesIsNothing) {
    const Address result = sharedPart(address("A3=Paris", "US"), address("A3=Paris", "FR"));
    EXPECT_EQ(result.country, "");
    EXPECT_TRUE(result.renditions.empty());
}

} // namespace
} // namespace civic::test
