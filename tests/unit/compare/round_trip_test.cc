#include "compare/round_trip.h"

#include "asking.h"

namespace civic::test {
namespace {

constexpr const char* MAIN_TABLE = "id,parent,subnet,country,A3\nhq,,192.0.2.0/24,US,Bend\n";
constexpr const char* WIREMAP = "id,switch,remote-id,relay,port,circuit-id,country,room\n";

std::string faultOf(const Loaded& loaded, std::string_view format = "xml") {
    EXPECT_EQ(loaded.errors, "");
    return Conversion(*loaded.catalog, rowNamed(catalogFormats(), format)).fault();
}

TEST(Conversion, IsRefusedIfARowThatIsNotServedHoldsClients) {
    const Loaded loaded = loadCsv("id,subnet,room\nlab,192.0.2.0/26,1\n"s + MAIN_TABLE);
    const Facts client{{"ip", "192.0.2.1"}};
    EXPECT_THAT(ask(loaded, client), HasSubstr("no address"));
    EXPECT_EQ(ask(converted(loaded, false), client), "hq");
    EXPECT_THAT(faultOf(loaded),
                HasSubstr("a.csv:2: 'lab' cannot be served, so it would be lost and its clients "
                          "could get another address; mend it"));
}

TEST(Conversion, IsRefusedIfASkippedRowHasHeirs) {
    EXPECT_THAT(faultOf(loadCsv("id,floor,room\nlab,1,2\n"s + MAIN_TABLE + "desk,lab,,US,\n")),
                HasSubstr("a.csv:5: 'desk' cannot be served, so it would be lost; mend it"));
}

TEST(Conversion, IsRefusedIfAnotherSwitchWouldTakeTheClientsOfOneWithNoRule) {
    const Facts client{{"remote-id", "r"}, {"relay", "192.0.2.1"}, {"circuit-id", "Gi1/0/1"}};
    for (const auto& [kept, lost] :
         std::vector<std::pair<std::string, std::string>>{{"r,,Gi1/0/1,", "r,"},
                                                          {"r,,Gi1/0/1,", "r,192.0.2.1"},
                                                          {",192.0.2.1,Gi1/0/1,", "r,192.0.2.1"},
                                                          {",192.0.2.1,Gi1/0/1,", "r,"},
                                                          {",192.0.2.1,Gi1/0/1,", ",192.0.2.1"}}) {
        std::ostringstream text;
        text << WIREMAP << "a,s1," << kept << ",US,1\nb,s2," << lost << ",,,US,2\n";
        SCOPED_TRACE(text.str());
        const Loaded loaded = loadCsv(text.str());
        EXPECT_THAT(ask(loaded, client), HasSubstr("no address"));
        EXPECT_EQ(ask(converted(loaded, false), client), "a");
        EXPECT_THAT(faultOf(loaded),
                    AllOf(HasSubstr("a.csv:2: the rule port switch=\"s1\""),
                          HasSubstr("could take the clients of the switch name=\"s2\", which has "
                                    "no rule and would be lost; give that switch a port")));
    }
}

TEST(Conversion, DoesWithoutASwitchThatShieldsNobody) {
    for (const char* const rows :
         {"a,s1,r,,Gi1/0/1,,US,1\nb,s2,q,,,,US,2\n",
          "a,s1,r,,Gi1/0/1,,US,1\nb,s2,,192.0.2.1,,,US,2\n",
          "a,s1,r,192.0.2.1,Gi1/0/1,,US,1\nb,s2,r,,,,US,2\n",
          "a,s1,,192.0.2.1,Gi1/0/1,,US,1\nb,s2,r,192.0.2.2,,,US,2\n",
          "a,s1,r,,Gi1/0/1,,US,1\nb,s2,r,192.0.2.1,Gi1/0/1,,US,2\n",
          "a,s1,r,,,Gi1/0/1,US,1\nb,s2,r,,,,US,2\n", "a,s1,r,,,,US,1\nb,s2,r,,,,US,2\n"}) {
        EXPECT_EQ(faultOf(loadCsv(WIREMAP + std::string(rows))), "") << rows;
    }
}

TEST(Conversion, IsRefusedIfARuleMatchesInAnyCaseByASwitchWithNoRule) {
    const Loaded loaded = loadCsv("id,switch,remote-id,style,port,circuit-id,country,room\n"
                                  "a,,s1,,,c,US,1\nb,s1,,juniper,,,US,2\n");
    EXPECT_EQ(ask(loaded, "S1", "c"), "a");
    EXPECT_EQ(ask(converted(loaded, false), "S1", "c"), NO_RULE);
    EXPECT_THAT(faultOf(loaded), HasSubstr("matches in any letter case because of the switch "
                                           "name=\"s1\", which has no rule and would be lost"));
}

TEST(Conversion, IsRefusedIfAShieldIsDeclaredOnlyByANameThatIsNotWritten) {
    const Loaded loaded = loadCsv(
        WIREMAP + "a,s1,r,,e1,,US,1\nb,s2,r,192.0.2.1,,c,US,2\nc,s2,q,192.0.2.1,,c,US,3\n"s);
    const Facts client{{"remote-id", "r"}, {"relay", "192.0.2.1"}, {"circuit-id", "e1"}};
    EXPECT_EQ(ask(loaded, client), NO_RULE);
    EXPECT_EQ(ask(converted(loaded, false), client), "a");
    EXPECT_THAT(faultOf(loaded), HasSubstr("could take the clients of the switch"));
}

TEST(Conversion, IsRefusedIfARuleMayRepeatOnlyByANameThatIsNotWritten) {
    const Loaded loaded = loadCsv(WIREMAP + "a,s1,r,,,c,US,1\nb,s1,r,,,c,US,1\nc,s1,q,,,c,US,3\n"s);
    EXPECT_NE(converted(loaded, true).errors, "");
    EXPECT_THAT(faultOf(loaded, "csv"), AllOf(HasSubstr("a.csv:3: the rule"),
                                              HasSubstr("a.csv:2, which would be an error")));
}

TEST(Conversion, ToCsvIsRefusedIfSwitchesInDisputeHaveTwoStylesWhicheverStaysFirst) {
    const std::string header = "id,switch,remote-id,style,port,country,room\n";
    const std::string ports = "a,s1,r,,e1,US,1\nb,s2,r,juniper,ge-0/0/1,US,2\n";
    EXPECT_THAT(faultOf(loadCsv(header + ports), "csv"), HasSubstr("is in dispute"));
    // This row makes s2 the first, whose style reads the ids. It has no rule, so it is not written.
    EXPECT_THAT(faultOf(loadCsv(header + "c,s2,r,,,US,3\n" + ports), "csv"),
                HasSubstr("is in dispute"));
}

TEST(Conversion, ToCsvDoesNotLoseASwitchInADisputeThatOthersKeepUp) {
    const Loaded loaded =
        loadCsv(WIREMAP + "a,s1,r,,e1,,US,1\nb,s2,r,,,,US,2\nc,s3,r,,e2,,US,3\n"s);
    EXPECT_THAT(faultOf(loaded, "csv"), HasSubstr("which has no rule and would be lost"));
    EXPECT_THAT(ask(converted(loaded, true), "r", "e1"), HasSubstr("no address"));
}

TEST(Conversion, DoesNotLoseAShieldEvenIfASwitchWithTheSameIdsStays) {
    const Loaded loaded = loadCsv(
        WIREMAP + "a,s1,,192.0.2.1,e1,,US,1\nb,s2,r,192.0.2.1,,7,US,2\nc,s3,r,192.0.2.1,,,US,3\n"s);
    const Facts client{{"remote-id", "r"}, {"relay", "192.0.2.1"}, {"circuit-id", "e1"}};
    EXPECT_THAT(faultOf(loaded), HasSubstr("which has no rule and would be lost"));
    EXPECT_EQ(ask(converted(loaded, false), client), NO_RULE);
}

TEST(Conversion, ToCsvIsRefusedIfOnlyTheNameOfASwitchWouldBeLost) {
    const Loaded loaded =
        loadXml(locations(place("a", "<port switch='TBD' remote-id='r' circuit-id='7'/>")));
    EXPECT_EQ(ask(converted(loaded, true), "r", "7"), "a");
    EXPECT_THAT(faultOf(loaded, "csv"), HasSubstr("the switch 'TBD' for a placeholder"));
}

TEST(Conversion, IsRefusedForACauseThatHasNoWordsOfItsOwn) {
    const CatalogFormat careless{"csv", CatalogFormat::Purpose::LocationsFile,
                                 [](std::ostream& out, const Catalog&, const Selection&) {
                                     out << "id,subnet,country,A3\nhq,192.0.2.0/24,US,Davis\n";
                                 }};
    EXPECT_THAT(Conversion(*loadCsv(MAIN_TABLE).catalog, careless).fault(),
                HasSubstr("a.csv:2: 'hq' would not read back as the same"));
}

TEST(Conversion, DoesWithoutASkippedRowAndKeepsTheDigest) {
    const Loaded loaded = loadCsv("id,floor,room\nlab,1,2\n"s + MAIN_TABLE);
    EXPECT_THAT(loaded.warnings, HasSubstr("a.csv:2: warning: 'lab' has no country"));
    EXPECT_EQ(faultOf(loaded), "");
    EXPECT_EQ(loaded.catalog->digest(), loadCsv(MAIN_TABLE).catalog->digest());
    EXPECT_EQ(loaded.catalog->digest(), converted(loaded, false).catalog->digest());
    EXPECT_EQ(loaded.catalog->digest(), converted(loaded, true).catalog->digest());
}

TEST(Conversion, ToCsvIsRefusedForANameThatATableTakesForAPlaceholder) {
    for (const auto& [rule, name] :
         std::map<std::string, std::string>{{"<port switch='s' name='?'/>", "port '?'"},
                                            {"<port switch='TBD' name='e1'/>", "switch 'TBD'"},
                                            {"<switch name='unknown'/>", "switch 'unknown'"}}) {
        const Loaded loaded = loadXml(locations(place("a", rule)));
        EXPECT_EQ(faultOf(loaded), "");
        EXPECT_EQ(converted(loaded, false).catalog->digest(), loaded.catalog->digest());
        EXPECT_TRUE(converted(loaded, true).catalog->rules().empty());
        EXPECT_THAT(faultOf(loaded, "csv"),
                    AllOf(HasSubstr("a.xml:"), HasSubstr(name + " for a placeholder")));
    }
    const Loaded kept = loadXml(locations(place("a", "<port switch='s' circuit-id='?'/>")));
    EXPECT_EQ(faultOf(kept, "csv"), "");
    EXPECT_EQ(converted(kept, true).catalog->digest(), kept.catalog->digest());
}

TEST(Conversion, ToCsvIsRefusedForARowThatReadsAsAHeader) {
    const Loaded loaded =
        loadXml(locations(place("default", "<class>a</class><class>switch</class>")));
    EXPECT_EQ(converted(loaded, true).catalog->rules().size(), 1U);
    EXPECT_THAT(faultOf(loaded, "csv"),
                HasSubstr("a row of 'default' for a header; rename it, or convert to XML"));
    EXPECT_EQ(faultOf(loaded), "");

    const Loaded beside_country = loadXml(locations(place("default", "<class>switch</class>")));
    EXPECT_EQ(faultOf(beside_country, "csv"), "");
    EXPECT_EQ(converted(beside_country, true).catalog->digest(), beside_country.catalog->digest());
}

TEST(Conversion, IsRefusedIfADisputeWouldBecomeAnError) {
    for (const auto& [text, stays_a_warning_in_csv] : std::map<std::string, bool>{
             {WIREMAP + "a,s1,,,e1,,US,1\nb,s1,,,e1,,US,2\n"s, true},
             {WIREMAP + "a,s1,r,,,1,US,1\nb,s2,r,,,2,US,2\n"s, true},
             {WIREMAP + "a,s1,r,,,,US,\nb,s1,,,,,CA,\n"s, false},
             {WIREMAP + "a,s1,r,,,1,US,1\nb,s1,,,,1,US,2\n"s, false},
             {WIREMAP + "a,s1,,,,1,US,1\nb,s1,,,,1,US,2\n"s, true},
             {"id,Network,country,room\na,192.0.2.0/24,US,1\nb,192.0.2.0/24,US,2\n", false}}) {
        SCOPED_TRACE(text);
        const Loaded loaded = loadCsv(text);
        EXPECT_NE(converted(loaded, false).errors, "");
        EXPECT_THAT(faultOf(loaded), HasSubstr("is in dispute, which would be an error"));
        EXPECT_EQ(converted(loaded, true).errors.empty(), stays_a_warning_in_csv);
        EXPECT_EQ(faultOf(loaded, "csv").empty(), stays_a_warning_in_csv);
    }
}

TEST(Conversion, ToCsvIsRefusedIfADisputeWouldBeLost) {
    const Loaded loaded = loadCsv(WIREMAP + "a,s1,r,,,1,US,1\nb,s2,r,,,2,US,2\nc,s1,,,,3,US,3\n"s);
    const Facts client{{"remote-id", "r"}, {"circuit-id", "3"}};
    EXPECT_THAT(ask(loaded, client), HasSubstr("no address"));
    EXPECT_EQ(ask(converted(loaded, true), client), "c");
    EXPECT_THAT(faultOf(loaded, "csv"), AllOf(HasSubstr("a.csv:4:"), HasSubstr("or be lost")));
}

TEST(Digest, CountsARowAboveTheMainTableIfItIsServedOrHoldsClients) {
    for (const char* const above :
         {"id,country,room\nlab,US,2\n", "id,subnet,room\nlab,192.0.2.0/26,1\n"}) {
        EXPECT_NE(loadCsv(above + std::string(MAIN_TABLE)).catalog->digest(),
                  loadCsv(MAIN_TABLE).catalog->digest());
    }
}

} // namespace
} // namespace civic::test
