#include "catalog/convert.h"

#include "asking.h"

namespace civic::test {
namespace {

constexpr const char* MAIN_TABLE = "id,parent,subnet,country,A3\nhq,,192.0.2.0/24,US,Bend\n";
constexpr const char* WIREMAP = "id,switch,remote-id,relay,port,circuit-id,country,room\n";

std::string faultOf(const Loaded& loaded) {
    EXPECT_EQ(loaded.errors, "");
    return conversionFault(*loaded.catalog);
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

TEST(Conversion, DoesWithoutASkippedRowAndKeepsTheDigest) {
    const Loaded loaded = loadCsv("id,floor,room\nlab,1,2\n"s + MAIN_TABLE);
    EXPECT_THAT(loaded.warnings, HasSubstr("a.csv:2: warning: 'lab' has no country"));
    EXPECT_EQ(faultOf(loaded), "");
    EXPECT_EQ(loaded.catalog->digest, loadCsv(MAIN_TABLE).catalog->digest);
    EXPECT_EQ(loaded.catalog->digest, converted(loaded, false).catalog->digest);
    EXPECT_EQ(loaded.catalog->digest, converted(loaded, true).catalog->digest);
}

TEST(Digest, CountsARowAboveTheMainTableIfItIsServedOrHoldsClients) {
    for (const char* const above :
         {"id,country,room\nlab,US,2\n", "id,subnet,room\nlab,192.0.2.0/26,1\n"}) {
        EXPECT_NE(loadCsv(above + std::string(MAIN_TABLE)).catalog->digest,
                  loadCsv(MAIN_TABLE).catalog->digest);
    }
}

} // namespace
} // namespace civic::test
