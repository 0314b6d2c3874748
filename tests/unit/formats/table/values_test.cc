#include "formats/table/tables.h"

#include "formats/table/street_line.h"

namespace civic::test {

TEST(Subnets, AreReadAsPeopleTypeThem) {
    for (const auto& [cells, rules] : std::map<std::string, std::string>{
             {"192.0.2.0 255.255.255.128,", "subnet 192.0.2.0/25;"},
             {"192.0.2.0 mask 0.0.0.63,", "subnet 192.0.2.0/26;"},
             {"192.000.002.010/32,", "subnet 192.0.2.10/32;"},
             {"192.0.2.0,255.255.255.0", "subnet 192.0.2.0/24;"},
             {"2001:db8::,/48", "subnet 2001:db8::/48;"},
             {"192.0.2.0 2001:db8::/48,24", "subnet 192.0.2.0/24;subnet 2001:db8::/48;"},
             {"192.0.2.0 198.51.100.0,", "subnet 192.0.2.0;subnet 198.51.100.0;"},
             {"192.0.2.7 - 192.0.2.16,",
              "subnet 192.0.2.7/32;subnet 192.0.2.8/29;subnet 192.0.2.16/32;"},
             {"192.0.2.64–127,", "subnet 192.0.2.64/26;"},
             {"2001:db8::-2001:db8::ff,", "subnet 2001:db8::/120;"},
             {"0.0.0.0-255.255.255.255,", "subnet 0.0.0.0/0;"},
             {"192.0.2.0/25,24", "subnet 192.0.2.0/25;"},
             {"192.0.2.0,255.0.255.0", "subnet 192.0.2.0;"}}) {
        EXPECT_EQ(rulesOf(loadCsv("country,subnet,mask\nUS," + cells + "\n")), rules) << cells;
    }
    for (const char* const cell : {"192.0.2.9-192.0.2.1", "192.0.2.0-", "192.0.2.0/33",
                                   "192.0.2.0-2001:db8::", "192.0.2/24", "192.0.2.1-300"}) {
        EXPECT_THAT(loadCsv("country,subnet\nUS,"s + cell + "\n").errors, HasSubstr("not a prefix"))
            << cell;
    }
}

TEST(StreetLines, LoseOnlyAHouseNumberThatIsCertain) {
    const auto parts = [](const std::string& country, const std::string& line) {
        const std::optional<StreetLine> split = splitStreetLine(line, country);
        return split ? split->number + "|" + split->street : "";
    };
    EXPECT_EQ(parts("US", "350 5th Ave"), "350|5th Ave");
    EXPECT_EQ(parts("US", "12 1/2 N Elm St"), "12 1/2|N Elm St");
    EXPECT_EQ(parts("US", "1600 K Street NW"), "1600|K Street NW");
    EXPECT_EQ(parts("GB", "12-14 High Street"), "12-14|High Street");
    EXPECT_EQ(parts("FR", "12 bis, rue du 8 Mai 1945"), "12 bis|rue du 8 Mai 1945");
    EXPECT_EQ(parts("DE", "Platz des 4. Juli 12 a"), "12 a|Platz des 4. Juli");
    EXPECT_EQ(parts("DE", "Lange Straße 5"), "5|Lange Straße");
    EXPECT_EQ(parts("IT", "Via 4 Novembre, 12/B"), "12/B|Via 4 Novembre");
    EXPECT_EQ(parts("ES", "Calle Mayor, nº 7"), "7|Calle Mayor");
    for (const auto& [country, line] :
         std::vector<std::pair<std::string, std::string>>{{"US", "5th Avenue"},
                                                          {"US", "Highway 12"},
                                                          {"US", "8 Mile Road"},
                                                          {"US", "42 Street"},
                                                          {"US", "3 West Hall, 12 Elm St"},
                                                          {"US", "12 B Elm Street"},
                                                          {"US", "12 14 Elm St"},
                                                          {"DE", "12 Ring"},
                                                          {"DE", "Straße 135"},
                                                          {"DE", "Ring 12 Haus 3"},
                                                          {"DE", "B 27"},
                                                          {"DE", "Postfach 12"},
                                                          {"ES", "Calle Mayor 12, 3 B"},
                                                          {"JP", "1 Chiyoda"},
                                                          {"DE", "5 a"}}) {
        EXPECT_EQ(parts(country, line), "") << line;
    }
}

TEST(StreetLines, ReplaceTheInheritedStreetAndYieldToTheRowsOwnColumns) {
    const auto child = [](const std::string& cells) {
        return loadCsv("id,parent,subnet,country,PRD,STS,street,HNO,address,Address 2\n"
                       "hq,,,US,N,St,Elm,12,,\n,hq,192.0.2.0/24,,,," +
                       cells + "\n");
    };
    EXPECT_EQ(servedAt(child(",,9 Oak Road,Rear")), "US HNO=9 LOC=Rear RD=Oak Road");
    EXPECT_EQ(servedAt(child(",,9\u00a0Oak\u00a0Road,")), "US HNO=9 RD=Oak Road");
    EXPECT_EQ(servedAt(child(",,Old Depot,")), "US RD=Old Depot");
    EXPECT_THAT(child(",,Old Depot,").warnings, HasSubstr("a.csv:3: warning: the street line"));
    EXPECT_EQ(servedAt(child(",7,9 Oak Road,")), "US HNO=7 RD=Oak Road");
    EXPECT_THAT(child(",7,9 Oak Road,").warnings, HasSubstr("disagrees with HNO '7'"));
    EXPECT_EQ(servedAt(child("Elm,,14 N Elm St,")), "US PRD=N STS=St HNO=14 RD=Elm");
    EXPECT_EQ(servedAt(child("Elm,,9 Oak Road,")), "US PRD=N STS=St HNO=12 RD=Elm");
    EXPECT_EQ(servedAt(loadCsv("subnet,country,Street Address\n192.0.2.0/24,US,192.0.2.1\n")),
              "US");
}

TEST(Values, NameACountryInWordsOnlyInTables) {
    for (const auto& [name, code] : std::map<std::string, std::string>{
             {"USA", "US"}, {"united kingdom", "GB"}, {"Österreich", "AT"}, {"UK", "UK"}}) {
        EXPECT_EQ(servedAt(loadCsv("subnet,country\n192.0.2.0/24," + name + "\n")), code);
    }
}

TEST(Values, ThatAGisCallsNullAreEmptyButWidenNoRule) {
    EXPECT_EQ(servedAt(loadCsv("subnet,country,city,floor\n192.0.2.0/24,IT,None,<Null>\n")),
              "IT A3=None");
    const Loaded loaded = loadCsv("remote-id,circuit-id,country\nsw1,<Null>,US\n");
    EXPECT_EQ(rulesOf(loaded), "");
    EXPECT_THAT(loaded.warnings, HasSubstr("[doubtful-rule]"));
}

TEST(Values, ThatLookUnfinishedGetAWarningAndTheMendedOnesNone) {
    struct Case {
        const char* name;
        const char* header;
        const char* faulty;
        const char* mended;
    };
    for (const Case& each : std::vector<Case>{
             {"placeholder", "country,city,room", R"(US,"""",1)", "TZ,Same,1"},
             {"placeholder", "country,floor", "US,tbd", "US,-1"},
             {"placeholder", "country,circuit-id", "US,?", "US,1"},
             {"zip-leading-zero", "country,zip", "DE,1067", "AT,1067"},
             {"zip-leading-zero", "country,zip", "NO,150", "NO,0150"},
             {"zip-leading-zero", "country,zip", "BR,1310100", "BR,01310-100"},
             {"merged-cell", "country,building,room", "US,West,1\nUS,,2", "US,West,1\nUS,,"},
             {"merged-cell", "country,street,floor,room", "US,Elm,3,1\nUS,Elm,,2",
              "US,Elm,3,1\nUS,Oak,,2"},
             {"commented-row", "id,subnet,country", "# a,192.0.2.0/24,US", "# see Ann, or Bo"},
             {"commented-row", "id,subnet,country", "#a,192.0.2.0/24,US", "a#,192.0.2.0/24,US"}}) {
        const auto report = [&](const std::string& rows) {
            const Loaded loaded = loadCsv(each.header + ("\n" + rows) + "\n");
            EXPECT_EQ(loaded.errors, "");
            return loaded.warnings;
        };
        EXPECT_THAT(report(each.faulty), HasSubstr("["s + each.name + "]")) << each.faulty;
        EXPECT_THAT(report(each.mended), Not(HasSubstr(each.name))) << each.mended;
    }
    EXPECT_EQ(rulesOf(loadCsv("id,subnet,country\n# a,192.0.2.0/24,US\n#b,198.51.100.0/24,US\n")),
              "subnet 198.51.100.0/24;");
}

TEST(EverydayColumns, LoseOnlyTheFaultyCellAndNeverMakeAnError) {
    for (const auto& [header, value] :
         std::vector<std::pair<std::string, std::string>>{{"Bldg", "#N/A"},
                                                          {"Bldg", "a\1"},
                                                          {"Bldg", std::string(256, 'x')},
                                                          {"Bldg", "TBD"},
                                                          {"Room #", "2"},
                                                          {"Pays", "France"},
                                                          {"IP Subnet", "198.51.100.0/24"},
                                                          {"Mask", "wide"},
                                                          {"MAC Addr", "none"},
                                                          {"Etage,Floor No.", "1,2"}}) {
        std::string text = "subnet,country,room,default," + header;
        const Loaded loaded = loadCsv(text.append("\n192.0.2.0/24,US,1,yes,").append(value) + "\n");
        EXPECT_EQ(servedAt(loaded) + servedAt(loaded, "203.0.113.1"), "US ROOM=1US ROOM=1")
            << header;
        EXPECT_THAT(loaded.warnings, HasSubstr("not used")) << header;
    }
}

TEST(EverydayColumns, MakeErrorsWhereTheTableHasNothingElse) {
    const Loaded loaded = loadCsv("Subnetz;Land\nfalsch;DE\n");
    EXPECT_THAT(loaded.errors, HasSubstr("a.csv:2: error: subnet 'falsch'"));
    EXPECT_TRUE(loaded.catalog->isDefaultSuspended());
}

TEST(EverydayColumns, KeepOnlyWhatAllTheRowsOfAnIdAgreeOn) {
    const Loaded loaded =
        loadFiles({{"a.csv", "id,subnet,country,city,Address,Bldg,Room #\n"
                             "hq,192.0.2.0/24,US,Bend,12 Elm St,West,1\n"
                             "hq,198.51.100.0/24,US,Bend,12 Elm St,West,2\n"},
                   {"b.csv", "id,subnet,Bldg,Stadt\nhq,203.0.113.0/24,West,Troy\n"}});
    EXPECT_EQ(servedAt(loaded), "US A3=Bend HNO=12 BLD=West RD=Elm St");
    EXPECT_THAT(loaded.warnings,
                AllOf(HasSubstr("a.csv:3: warning: the rows of 'hq' disagree on ROOM"),
                      HasSubstr("'Troy' is not sent")));
}

TEST(EverydayRules, YieldToOthersAndServeNobodyWhenTheyDisagree) {
    const Loaded loaded =
        loadFiles({{"a.csv", "Network,country,room\n192.0.2.0/24,US,1\n198.51.100.0/24,US,2\n"
                             "198.51.100.0/24,US,3\n203.0.113.0/24,US,4\n203.0.113.0/24,US,4\n"},
                   {"b.csv", "subnet,country,room\n192.0.2.0/24,US,5\n"}});
    EXPECT_EQ(servedAt(loaded), "US ROOM=5");
    EXPECT_EQ(servedAt(loaded, "198.51.100.1"), "none");
    EXPECT_EQ(servedAt(loaded, "203.0.113.1"), "US ROOM=4");
    EXPECT_THAT(loaded.warnings, AllOf(HasSubstr("b.csv:2, which wins"),
                                       HasSubstr("so its clients get no address")));
}

TEST(EverydayRules, NeverWidenARowsRule) {
    EXPECT_EQ(rulesOf(loadCsv("circuit-id,Network,MAC Addr,country\n"
                              "7,192.0.2.0/24,00:00:5e:00:53:01,US\n")),
              "port circuit-id=\"7\";");
    for (const char* const text : {"remote-id,subnet,Port,country\nsw1,192.0.2.0/24,#N/A,US\n",
                                   "remote-id,Port,Interface,country\nsw1,Gi0/1,Gi0/2,US\n",
                                   "Switch,circuit-id,country\n#REF!,7,US\n"}) {
        const Loaded loaded = loadCsv(text);
        EXPECT_EQ(rulesOf(loaded), "") << text;
        EXPECT_THAT(loaded.warnings, HasSubstr("[doubtful-cell]")) << text;
    }
}

} // namespace civic::test
