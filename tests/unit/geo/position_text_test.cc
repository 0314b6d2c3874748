#include "geo/position_text.h"
#include "geo/swapped_coordinates.h"
#include "support.h"

namespace civic::test {

TEST(Degrees, AreReadAsPeopleWriteThem) {
    for (const char* const text :
         {"-33.855", " -33,855 ", "\u221233.855", "33.855S", "33,855 s", "S 33.855", "-33.855 S",
          "33.855\u00b0 S", "33\u00b051'18\"S", "33\u00b0 51\u2032 18.0\u2033 S", "S33\u00ba 51,3'",
          "-33 51 18", "33:51:18S", "33d51'18''S", "-3.3855E1"}) {
        const ParsedPosition parsed = parsePosition({text, "1"});
        EXPECT_NEAR(parsed.position.value_or(Position()).latitude, -33.855, 1e-12)
            << text << parsed.fault;
    }
    for (const char* const text : {"-0.125", "0.125W", "-0\u00b07'30\"", "W 0 7.5"}) {
        EXPECT_NEAR(parsePosition({"1", text}).position.value_or(Position()).longitude, -0.125,
                    1e-12)
            << text;
    }
}

TEST(Degrees, AreNeverGuessed) {
    for (const char* const text :
         {"-33.8 N", "33.5 30", "33 60", "33 1 60", "33.855.123", "33\u00b018\"", "nan", "inf", "N",
          "33d51m18s", "38.5, -121.7", "--3", "1 2 3 4", "0x10"}) {
        EXPECT_THAT(parsePosition({text, "1"}).fault, HasSubstr("cannot be read")) << text;
    }
    // O is east in German and west in French.
    EXPECT_THAT(parsePosition({"1", "11.5 O"}).fault, HasSubstr("cannot be read"));
}

TEST(Position, WithAFaultSaysWhatToDo) {
    for (const auto& [cells, fault] : std::vector<std::pair<PositionCells, std::string>>{
             {{"-121.7", "38.5"}, "swapped?"},
             {{"11.5 E", "48.1 N"}, "swapped?"},
             {{"4267000", "609000"}, "not a grid's"},
             {{"1", "181"}, "beyond 180"},
             {{"0", "0.0"}, "0, 0"},
             {{"1", ""}, "no longitude"},
             {{"", "", "20"}, "no latitude"},
             {{"1", "1", "-5"}, "out of range"},
             {{"1", "1", "20 ft"}, "give metres"},
             {{"1", "1", "", "", "", "1,500"}, "give metres"},
             {{"1", "1", "", "", "", "2097152"}, "out of range"},
             {{"1", "1", "", "0.1"}, "in part or twice"},
             {{"1", "1", "", "", "", "1", "", "1"}, "keep one"},
             {{"1", "1", "", "", "", "", "1"}, "no altitude"}}) {
        EXPECT_THAT(parsePosition(cells).fault, HasSubstr(fault));
    }
    EXPECT_EQ(
        oneLine(
            parsePosition({"38.5449", "-121.7405", "20 m", "", "", "4,5", "0"}).position.value()),
        "38.5449, -121.7405 within 20 m, altitude 4.5 m");
}

TEST(Slips, AreNamedOnlyIfUndoingThemLeadsIntoTheCountry) {
    EXPECT_THAT(std::string(slipIn({11.57, 48.13}, "DE")), HasSubstr("swapped"));
    EXPECT_THAT(std::string(slipIn({38.54, 121.74}, "US")), HasSubstr("west is negative"));
    EXPECT_THAT(std::string(slipIn({33.85, 151.21}, "AU")), HasSubstr("south is negative"));
    EXPECT_EQ(slipIn({48.13, 11.57}, "DE"), "");
    EXPECT_EQ(slipIn({13.44, 144.79}, "US"), "");
    EXPECT_EQ(slipIn({11.57, 48.13}, "SO"), "");
}

} // namespace civic::test
