#include "formats/xlsx/number_format.h"

#include <gtest/gtest.h>

namespace civic::test {
namespace {

struct Case {
    std::string_view code;
    double number;
    std::string_view shown;
};

void expectShown(std::initializer_list<Case> cases, bool dates = false,
                 DateSystem system = DateSystem::From1900) {
    for (const auto& [code, number, text] : cases) {
        const ShownNumber shown = NumberFormat(code, system).show(number);
        EXPECT_EQ(shown.text, text) << code;
        EXPECT_EQ(shown.is_date, dates) << code;
    }
}

} // namespace

TEST(NumberFormat, GeneralHidesBinaryErrorAndKeepsFifteenDigits) {
    expectShown({{"General", 1.1000000000000001, "1.1"},
                 {"General", 0.1 + 0.2, "0.3"},
                 {"General", -0.0, "0"},
                 {"General", -1, "-1"},
                 {"General", 1200, "1200"},
                 {"GENERAL", -71.0589123456, "-71.0589123456"},
                 {"General", 0.00012, "0.00012"},
                 {"General", 112233445566, "112233445566"},
                 {"General", 1.5e20, "1.5E+20"},
                 {"@", 12.5, "12.5"},
                 {"", 7, "7"}});
}

TEST(NumberFormat, PlaceholdersPadAndRoundButNeverCutTheWholePart) {
    expectShown({{"00000", 1970, "01970"},
                 {"00000", 1234567, "1234567"},
                 {"00000\\-0000", 19701234, "01970-1234"},
                 {"00000-0000", 19701234, "01970-1234"},
                 {"000\\ 00", 11455, "114 55"},
                 {"0.00", 1.1, "1.10"},
                 {"0.00", 1.005, "1.01"},
                 {"0.00", 99.999, "100.00"},
                 {"0.00", 0.005, "0.01"},
                 {"0.00", 0.0004, "0.00"},
                 {"0.0#", 2.5, "2.5"},
                 {"#.00", 0.5, ".50"},
                 {".00", 12.5, "12.50"},
                 {"0", 2.5, "3"},
                 {"0", -0.2, "0"},
                 {"00", -1, "-01"},
                 {"#,##0", 1234567, "1,234,567"},
                 {"#,##0", 123, "123"},
                 {"0.0,", 12345, "12.3"},
                 {"0%", 0.07, "7%"},
                 {"0.00E+00", 100000, "1.00E+05"},
                 {"0.00E+00", 0.0009999, "1.00E-03"},
                 {"##0.0E+0", 12345, "12.3E+3"}});
}

TEST(NumberFormat, LiteralsAreShownAndDecorationIsNot) {
    expectShown({{"\"Room \"000", 7, "Room 007"},
                 {"\\B\\-0", 2, "B-2"},
                 {"0\". OG\"", 3, "3. OG"},
                 {"\"a;d\"General", 1.5, "a;d1.5"},
                 {"0\\.00", 105, "1.05"},
                 {"[Red][$-409]0", 5, "5"},
                 {"0\\ [$€-407]", 5, "5 €"},
                 {"_(* #,##0_)", 12, "12"}});
    EXPECT_EQ(NumberFormat("0;0;0;\"R-\"@", DateSystem::From1900).showText("2b"), "R-2b");
    EXPECT_FALSE(NumberFormat("0;0;0;_(@_)", DateSystem::From1900).changesText());
}

TEST(NumberFormat, SectionsAreChosenBySignOrCondition) {
    expectShown({{"0;\"B\"0;\"G\"", 2, "2"},
                 {"0;\"B\"0;\"G\"", -2, "B2"},
                 {"0;\"B\"0;\"G\"", 0, "G"},
                 {"00;(0)", 0, "00"},
                 {"00;@", -3, "-03"},
                 {"[<=99999]00000;00000-0000", 1970, "01970"},
                 {"[<=99999]00000;00000-0000", 19701234, "01970-1234"},
                 {"[=0]\"EG\";0", -1, "-1"},
                 {"[<0]\"U\"0;0", -1, "U1"},
                 {"[>100]0.0;[<>5]00;0", 5, "5"}});
}

TEST(NumberFormat, AValueThatTheFormatHidesIsStillRead) {
    expectShown({{";;;", 301, "301"}, {"0;-0;;@", 0, "0"}, {"#", 0, "0"}, {"0;", -1, "-1"}});
}

TEST(NumberFormat, FractionsComeBackAsTheyWereTyped) {
    expectShown({{builtInFormat(12), 12.5, "12 1/2"},
                 {builtInFormat(12), 12, "12"},
                 {builtInFormat(12), 11.99, "12"},
                 {builtInFormat(13), 3.0 / 14, "3/14"},
                 {"?/?", 1.5, "3/2"},
                 {"# ?/10", 2.5, "2 5/10"}});
}

TEST(NumberFormat, DatesAndTimesAreMarked) {
    expectShown({{builtInFormat(14), 45365, "2024-03-14"},
                 {builtInFormat(16), 45365, "14-Mar"},
                 {builtInFormat(31), 45365, "2024-03-14"},
                 {builtInFormat(18), 0.5625, "1:30 PM"},
                 {builtInFormat(46), 1.5, "36:00:00"},
                 {builtInFormat(47), 62.5 / 86400, "01:02.5"},
                 {"[$-409]dddd, MMMM d;@", 45365, "Thursday, March 14"},
                 {"dd.mm.yy hh:mm", 45365.25, "14.03.24 06:00"},
                 {"m/d/yyyy", 1, "1/1/1900"},
                 {"m/d/yyyy", 60, "2/29/1900"},
                 {"m/d/yyyy", 61, "3/1/1900"},
                 {"m/d/yyyy", -1, "-1"}},
                true);
    expectShown({{"yyyy-mm-dd", 0, "1904-01-01"}, {"yyyy-mm-dd", 43903, "2024-03-14"}}, true,
                DateSystem::From1904);
}

} // namespace civic::test
