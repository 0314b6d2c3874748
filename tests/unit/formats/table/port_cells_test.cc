#include "asking.h"

namespace civic::test {
namespace {

/// The rules that the rows make, each with its line.
std::string rulesOf(const Loaded& loaded) {
    std::string text;
    for (const CatalogRule& rule : loaded.catalog->rules()) {
        text += std::to_string(rule.source.line) + " " + loaded.catalog->spelt(rule).text() + "\n";
    }
    return text;
}

struct Case {
    std::string table;
    std::string rules;
    std::string warning;
};

} // namespace

TEST(PortCells, DeclaresASwitchInOneRowOrInEach) {
    const Loaded loaded = loadCsv("id,Switch,remote-id,style,Port,country,room\n"
                                  "a,one,,,ge-0/0/[1-2],US,a\n"
                                  "closet,ONE,r1,juniper,,US,\n"
                                  "b,two,r2,,Gi1/0/1,US,b\n"
                                  "c,two,r2,,Gi1/0/2,US,c\n"
                                  "d,,r3,procurve,7,US,d\n");
    EXPECT_EQ(loaded.errors, "");
    EXPECT_EQ(ask(loaded, "r1", "ge-0/0/2.0:7"), "a");
    EXPECT_EQ(ask(loaded, "r1", "ge-0/0/3.0:7"), "closet");
    EXPECT_EQ(ask(loaded, "r2", "Gi1/0/2"), "c");
    EXPECT_EQ(ask(loaded, "r2", "Gi1/0/3"), NO_RULE);
    EXPECT_EQ(ask(loaded, "r3", "\0\7"s), "d");
}

TEST(PortCells, NeverMakesAWiderRuleOfACellThatItLeavesOut) {
    const std::string port = "2 port switch=\"s\" name=\"1\"\n";
    for (const Case& each : std::vector<Case>{
             {"switch,port,subnet,mac,room\ns,1,10.0.0.0/8,00005e005301,1", port,
              "2: warning: a subnet or a hardware"},
             {"switch,port,subnet,room\ns,1,,1\n,2,10.0.0.0/8,2", port,
              "3: warning: the port '2' has no switch"},
             {"switch,port,subnet,room\ns,1,,1\ns,,10.0.0.0/8,2", port,
              "3: warning: the row has a room and a switch but no port"},
             {"remote-id,port,room\ns,,2", "", "no port, so it makes no rule"},
             {"switch,remote-id,seat\ns,r,2", "", "no port, so it makes no rule"},
             {"switch,port,subnet,room\ns,2-1,10.0.0.0/8,1", "", "runs backwards"},
             {"switch,port,room\ns,1-5000,1", "", "limit of 1,024"},
             {"switch,port,room\ns,1/2/2003,1", "", "looks like a date"},
             {"switch,port,room\ns,#N/A,1", "", "#N/A"},
             {"switch,circuit-id,room\n#REF!,1,1", "", "#REF!"},
             {"switch,port,floor\ns,Vlan10,1", "", "a VLAN's interface"},
             {"switch,Module,port,room\ns,B,11,1", "", "column 'Module' is not read"},
             {"switch,PortID,floor\ns,Gi1/0/1,1", "", "would mean the whole switch"},
             {"switch,port,subnet,floor\ns,irb.10,10.0.0.0/8,1", "2 subnet 10.0.0.0/8\n",
              "a VLAN's interface"},
             {"switch,subnet,room\ns,10.0.0.0/8,1", "2 subnet 10.0.0.0/8\n",
              "a switch beside another kind"},
             {"port,subnet,room\n1,10.0.0.0/8,1", "2 subnet 10.0.0.0/8\n", "its ports are ignored"},
             {"remote-id,port,circuit-id\nr,1,x", "2 port circuit-id=\"x\" remote-id=\"r\"\n",
              "a port beside a circuit-id"},
             {"switch,circuit-id\ns,x", "2 port switch=\"s\" circuit-id=\"x\"\n",
              "'s' is not declared"}}) {
        std::string table = each.table;
        table.insert(table.find('\n'), ",country");
        for (size_t end = table.find('\n', table.find('\n') + 1); end != std::string::npos;
             end = table.find('\n', end + 4)) {
            table.insert(end, ",US");
        }
        const Loaded loaded = loadCsv(table + ",US\n");
        EXPECT_EQ(loaded.errors, "") << each.table;
        EXPECT_EQ(rulesOf(loaded), each.rules) << each.table;
        EXPECT_THAT(loaded.warnings, HasSubstr(each.warning)) << each.table;
    }
}

TEST(PortCells, WarnsAtItsLineOfARuleThatMayBeWiderThanMeant) {
    const Loaded loaded = loadCsv("subnet,remote-id,circuit-id,country,room\n"
                                  ",,a,US,1\n,s,,US,2\n10.0.0.0/8,s,b,US,3\n,s,Gi1/0/1-24,US,4\n");
    EXPECT_EQ(loaded.catalog->rules().size(), 5U);
    EXPECT_THAT(loaded.warnings,
                AllOf(HasSubstr("a.csv:2: warning: other rows name a switch"),
                      HasSubstr("a.csv:3: warning: the row has no port"),
                      HasSubstr("a.csv:4: warning: the subnet is a rule of its own"),
                      HasSubstr("a.csv:5: warning: circuit-id 'Gi1/0/1-24' looks like several")));
    EXPECT_THAT(loadCsv("remote-id,circuit-id,country\n,a,US\n,b,US\n").warnings,
                Not(HasSubstr("wide-rule")));
}

TEST(PortCells, SaysOnceInAFileThatACellIsANote) {
    const Loaded loaded =
        loadCsv("switch,port,subnet,country\ns,1,10.0.0.0/8,US\ns,2,10.0.0.0/8,US\n");
    EXPECT_THAT(loaded.warnings, HasSubstr("a.csv:2: warning: a subnet or"));
    EXPECT_THAT(loaded.warnings, Not(HasSubstr("a.csv:3: warning: a subnet or")));
}

TEST(PortCells, GivesAWarningAndNoAddressForOnePortInTwoRooms) {
    const Loaded loaded =
        loadCsv("id,switch,port,country,room\na,s,Gi1/0/1,US,1\nb,S,gi1/0/1-2,US,2\n"
                "c,s,Gi1/0/3,US,3\nd,s,Gi1/0/3,US,3\n");
    EXPECT_EQ(loaded.errors, "");
    EXPECT_THAT(loaded.warnings,
                AllOf(HasSubstr("a.csv:3: warning: the rule"), HasSubstr("in 'a' at a.csv:2")));
    EXPECT_THAT(ask(loaded, "s", "Gi1/0/1"), HasSubstr("is in two locations"));
    EXPECT_EQ(ask(loaded, "s", "Gi1/0/3"), "c");
}

TEST(PortCells, LetsARowsOwnIdsWinOverASwitchsName) {
    const Loaded loaded = loadCsv("id,switch,remote-id,port,circuit-id,country,room\n"
                                  "a,s,r1,1,,US,1\nb,s,r2,,2,US,2\nc,s,,3,,US,3\n"
                                  "d,t,r3,,4,US,4\ne,u,r3,5,,US,5\n");
    EXPECT_EQ(loaded.errors, "");
    EXPECT_THAT(
        loaded.warnings,
        AllOf(HasSubstr("a.csv:3: warning: the switch 's' has another remote-id at a.csv:2"),
              HasSubstr("a.csv:6: warning: the switch 'u' cannot be told from 't'")));
    EXPECT_EQ(ask(loaded, "r1", "1"), "a");
    EXPECT_EQ(ask(loaded, "r2", "2"), "b");
    EXPECT_EQ(ask(loaded, "r1", "3"), NO_RULE);
    EXPECT_EQ(ask(loaded, "r3", "4"), "d");
    EXPECT_THAT(ask(loaded, "r3", "5"), HasSubstr("no address: the rule"));
}

TEST(PortCells, KeepsTheDigestWhereASwitchsNameIsOnlyALabel) {
    EXPECT_EQ(loadCsv("id,switch,remote-id,circuit-id,country\na,s,r,1,US\nb,s,r,,US\n")
                  .catalog->digest(),
              loadCsv("id,remote-id,circuit-id,country\na,r,1,US\nb,r,,US\n").catalog->digest());
}

TEST(PortCells, RefusesAStyleThatDoesNotExist) {
    EXPECT_THAT(loadCsv("switch,style,country\ns,junos,US\n").errors,
                HasSubstr("a.csv:2: error: there is no style 'junos'"));
}

} // namespace civic::test
