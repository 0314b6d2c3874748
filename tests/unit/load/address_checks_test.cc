#include "support.h"

namespace civic::test {

TEST(Checks, EachWarnsOfItsFaultAndNotOfTheMendedAddress) {
    struct Case {
        const char* name;
        const char* header;
        const char* faulty;
        const char* mended;
    };
    for (const Case& each : std::vector<Case>{
             {"unknown-country", "country", "UK", "GB"},
             {"street-in-a6", "country,A6,RD", "US,Elm,", "US,Block 4,Elm"},
             {"street-in-a6", "country,A6", "US,4", "JP,4"},
             {"zip-leading-zero", "country,zip", "US,1970-1234", "US,01970-1234"},
             {"zip-leading-zero", "country,zip", "US,2500", "AU,2500"},
             {"missing-script", "country,lang,city", "RU,ru,Омск", "RU,ru-Cyrl,Омск"},
             {"missing-script", "country,city", "GR,Βόλος", "VN,Huế № 1"},
             {"lone-qualifier", "country,HNP,HNO", "US,A,", "US,A,1"},
             {"lone-qualifier", "country,STP,RD", "US,Via,", "US,Via,Roma"},
             {"thin-address", "country,city,street,HNO", "US,Bend,Elm,", "US,Bend,Elm,1"},
             {"thin-address", "country,street,MP", "US,I5,", "US,I5,248"},
             {"duplicate-pole", "country,city,PN", "US,Bend,a-12\nUS,Bend,A 12",
              "US,Bend,a-12\nUS,Troy,A 12"},
             {"host-bits", "country,subnet", "US,192.0.2.7/24", "US,192.0.2.0/24"},
             {"language-mismatch", "id,parent,lang,country,FLR", "a,,,US,1\nb,a,en,,2",
              "a,,en,US,1\nb,a,en,,2"},
             {"ignored-content", "id,lang,country,PLC", "a,en,US,office\na,de,,Büro",
              "a,en,US,office\na,de,,office"}}) {
        const auto warnings = [&](const std::string& rows) {
            return loadCsv(each.header + ("\n" + rows) + "\n").warnings;
        };
        EXPECT_THAT(warnings(each.faulty), HasSubstr("["s + each.name + "]")) << each.faulty;
        EXPECT_THAT(warnings(each.mended), Not(HasSubstr(each.name))) << each.mended;
    }
}

TEST(Checks, SayWhatASmallClientWouldLose) {
    const auto warnings = [](const std::string& second) {
        return loadCsv("country,LOC," + second + "\nUS," + std::string(200, 'x') + "," +
                       std::string(200, 'y') + "\n")
            .warnings;
    };
    EXPECT_THAT(warnings("NAM"), HasSubstr("such clients get it trimmed, without NAM"));
    EXPECT_THAT(warnings("BLD"), HasSubstr("such clients get no address at all"));
}

TEST(Checks, DoNotRepeatABuildingsFaultForItsRooms) {
    const Loaded loaded =
        loadCsv("id,parent,country,city,PN,room\nb,,UK,Bath,1,\n1,b,,,,1\n2,b,,,,2\n");
    EXPECT_EQ(loaded.warnings, "a.csv:2: warning: ISO 3166 has no country UK; the United Kingdom "
                               "is GB [unknown-country]\n");
}

} // namespace civic::test
