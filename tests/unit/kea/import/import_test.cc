// In these configurations @a, @b and @c stand for option-data that gives the room a, b or c.
#include "kea/import/import.h"

#include "kea/config/findings.h"
#include "kea/import/rule_plan.h"

#include <sstream>

namespace civic::test {
namespace {

using ::testing::Contains;
using ::testing::IsEmpty;
using ::testing::StartsWith;

struct Plan {
    std::vector<std::string> rules; ///< Each with its room, as in "a: class phones".
    std::vector<std::string> findings;
};

Plan planFile(const std::string& text) {
    const TemporaryFolder folder(Files{{"kea.conf", withOptionData(text)}});
    Diagnostics diagnostics;
    OptionLevels levels;
    readOptionLevels({folder.path() + "/kea.conf"}, levels, diagnostics);
    Plan result;
    for (const PlannedRule& rule :
         levels.whole ? planRules(levels, diagnostics) : std::vector<PlannedRule>()) {
        result.rules.push_back(rule.given->payload.back() + ": "s + Rule::fromKey(rule.key).text());
    }
    result.findings = findingsOf(diagnostics, folder);
    return result;
}

Plan plan4(const std::string& members) {
    return planFile(R"({"Dhcp4": {)" + members + "}}");
}

/// For one subnet, 192.0.2.0/24, with these members.
Plan planSubnet(const std::string& members) {
    return plan4(R"("subnet4": [{"subnet": "192.0.2.0/24", )" + members + "}]");
}

TEST(Import, GivesEachSubnetItsOwnAddressOrElseItsSharedNetworks) {
    const Plan plan = plan4(R"("shared-networks": [{"name": "n", @a, "subnet4": [
        {"subnet": "192.0.2.0/24"}, {"subnet": "198.51.100.0/24", @b}]}])");
    EXPECT_THAT(plan.rules, ElementsAre("a: subnet 192.0.2.0/24", "b: subnet 198.51.100.0/24"));
    EXPECT_THAT(plan.findings, IsEmpty());
}

TEST(Import, CoversAPoolWithPrefixesThatAreLongerThanItsSubnets) {
    EXPECT_THAT(
        planSubnet(R"("pools": [{"pool": "192.0.2.3 - 192.0.2.8", @a}])").rules,
        ElementsAre("a: subnet 192.0.2.3/32", "a: subnet 192.0.2.4/30", "a: subnet 192.0.2.8/32"));
    EXPECT_THAT(planSubnet(R"("pools": [{"pool": "192.0.2.0/24", @a}])").rules,
                ElementsAre("a: subnet 192.0.2.0/25", "a: subnet 192.0.2.128/25"));
}

TEST(Import, MakesTheGlobalAddressTheDefaultOnlyIfEveryServerHasIt) {
    const std::string v4 = R"({"Dhcp4": {@a, "subnet4": [{"subnet": "192.0.2.0/24"}]}, )";
    const std::string v6 = R"("Dhcp6": {"subnet6": [{"subnet": "2001:db8::/64"}], )";
    EXPECT_THAT(planFile(v4 + v6 + "@a}}").rules, ElementsAre("a: default"));
    EXPECT_THAT(planFile(v4 + v6 + "@b}}").rules,
                ElementsAre("a: subnet 192.0.2.0/24", "b: subnet 2001:db8::/64"));
}

TEST(Import, GivesGlobalReservationsAndClassesRulesOfTheirOwn) {
    const Plan plan = plan4(R"("subnet4": [{"subnet": "192.0.2.0/24"}], "reservations-global": true,
        "reservations": [{"hw-address": "00:00:5e:00:53:01", @a}, {"circuit-id": "'p1'", @a}],
        "client-classes": [{"name": "phones", @b}])");
    EXPECT_THAT(plan.rules, ElementsAre(R"(a: client hw-address="00:00:5e:00:53:01")",
                                        R"(a: port circuit-id="p1")", "b: class phones"));
    EXPECT_THAT(plan.findings, IsEmpty());
}

TEST(Import, NamesTheReservedIpAddressOfADeviceThatGetsSomethingElseInAnotherSubnet) {
    const Plan plan = plan4(R"("subnet4": [{"subnet": "198.51.100.0/24"}, {"subnet": "192.0.2.0/24",
        "reservations": [{"hw-address": "00:00:5e:00:53:01", "ip-address": "192.0.2.5", @a}]}])");
    EXPECT_THAT(plan.rules, ElementsAre("a: subnet 192.0.2.5/32"));
    EXPECT_THAT(plan.findings, IsEmpty());
}

TEST(ImportConflicts, LeaveOutAClassThatASubnetOutranksAndThenWhatWouldCatchItsMembers) {
    const Plan plan = plan4(R"(@a,
        "client-classes": [{"name": "phones", @b}],
        "subnet4": [{"subnet": "192.0.2.0/24", @c}, {"subnet": "198.51.100.0/24"}])");
    EXPECT_THAT(plan.rules, ElementsAre("c: subnet 192.0.2.0/24"));
    EXPECT_THAT(
        plan.findings,
        ElementsAre("kea.conf:1: error: the rule subnet 198.51.100.0/24 is left out, as it would "
                    "also reach clients that now get what kea.conf:2 gives; settle that one first",
                    "kea.conf:2: error: the rule class phones is left out, as it would also reach "
                    "clients that now get what kea.conf:3 gives; a class rule holds everywhere, "
                    "above any subnet's, so add it only if all its members are at this address"));
}

TEST(ImportConflicts, LeaveOutADeviceThatGetsNoAddressInTheOtherProtocol) {
    const Plan plan = planFile(R"({"Dhcp6": {"subnet6": [{"subnet": "2001:db8::/64"}]},
        "Dhcp4": {"subnet4": [{"subnet": "192.0.2.0/24",
            "reservations": [{"hw-address": "00:00:5e:00:53:01", @a}]}]}})");
    EXPECT_THAT(plan.rules, IsEmpty());
    EXPECT_THAT(plan.findings,
                ElementsAre("kea.conf:3: error: the rule client hw-address=\"00:00:5e:00:53:01\" "
                            "is left out, as it holds in every subnet and protocol, and would also "
                            "reach clients that now get no address; add it if this address is true "
                            "there too, or reserve an IP address in the subnet"));
}

TEST(ImportConflicts, LeaveOutAPortAtWhichAReservedDeviceMayTurnUp) {
    const Plan plan = planSubnet(R"("reservations": [{"circuit-id": "'p1'", @a},
        {"hw-address": "00:00:5e:00:53:01", @b}])");
    EXPECT_THAT(plan.rules, ElementsAre(R"(b: client hw-address="00:00:5e:00:53:01")"));
    EXPECT_THAT(plan.findings,
                ElementsAre(AllOf(HasSubstr(R"(the rule port circuit-id="p1" is left out)"),
                                  HasSubstr("now get what kea.conf:2 gives"))));
}

TEST(ImportConflicts, LeaveOutSubnetsThatOverlapAndDiffer) {
    const std::string wide = R"("subnet4": [{"subnet": "192.0.2.0/24", @a},)"
                             "\n";
    const Plan plan = plan4(wide + R"({"subnet": "192.0.2.128/25", @b}])");
    EXPECT_THAT(plan.rules, IsEmpty());
    EXPECT_THAT(
        plan.findings,
        ElementsAre(StartsWith("kea.conf:1: error: the rule subnet 192.0.2.0/24 is left"),
                    StartsWith("kea.conf:2: error: the rule subnet 192.0.2.128/25 is left")));
    EXPECT_THAT(plan4(wide + R"({"subnet": "192.0.2.128/25", @a}])").rules,
                ElementsAre("a: subnet 192.0.2.0/24", "a: subnet 192.0.2.128/25"));
}

TEST(ImportConflicts, LeaveOutASubnetThatAlreadyNamesALocation) {
    const Plan plan = planSubnet("@a,\n"
                                 R"("user-context": {"civic-location": "hall"})");
    EXPECT_THAT(plan.rules, IsEmpty());
    EXPECT_THAT(plan.findings, ElementsAre(HasSubstr("now get what kea.conf:2 gives")));
}

TEST(ImportConflicts, LeaveOutAPrefixPoolAndTheSubnetThatWouldCatchItsClients) {
    const Plan plan = planFile(R"({"Dhcp6": {"subnet6": [{"subnet": "2001:db8::/64", @a,
        "pd-pools": [{"prefix": "2001:db8:8000::", @b}]}]}})");
    EXPECT_THAT(plan.rules, IsEmpty());
    EXPECT_THAT(plan.findings,
                ElementsAre(StartsWith("kea.conf:1: error: the rule subnet 2001:db8::/64 is left"),
                            "kea.conf:2: error: no rule matches by a delegated prefix; move this "
                            "address to the subnet, or write client or port rules"));
}

TEST(ImportConflicts, LeaveOutWhatNoRuleCanName) {
    EXPECT_THAT(planSubnet(R"("reservations": [{"client-id": "01:02:03", @a}])").findings,
                ElementsAre("kea.conf:1: error: no rule matches by this reservation's identifier; "
                            "reserve an IP address for it in its subnet, or write a client or port "
                            "rule"));
    EXPECT_THAT(plan4(R"("subnet4": [{"subnet": "192.0.2.0/24"}],
                         "client-classes": [{"name": "phones ", @a}])")
                    .findings,
                ElementsAre("kea.conf:2: error: a rule cannot hold the class's name 'phones '; "
                            "rename it"));
}

TEST(ImportConflicts, LeaveOutEveryRuleIfSomethingUnseenMayGiveAnAddress) {
    for (const auto& [source, members] :
         Files{{"this database of reservations", R"("hosts-database": {"type": "mysql"})"},
               {"this configuration backend", R"("config-control": {"config-databases": [{}]})"},
               {"this action of flex_option", R"("hooks-libraries": [{"parameters":
                  {"options": [{"code": 99}]}, "library": "libdhcp_flex_option.so"}])"}}) {
        const Plan plan = plan4(R"("subnet4": [{"subnet": "192.0.2.0/24", @a}], )" + members);
        EXPECT_THAT(plan.rules, IsEmpty()) << source;
        EXPECT_THAT(plan.findings, Contains(HasSubstr(source + " may give any client another")));
    }
}

TEST(Import, RefusesAnEntryThatGivesNoOneKnownAddress) {
    for (const auto& [message, entries] :
         Files{{"no rule can say never-send", R"({"code": 99, "never-send": true})"},
               {"the data 'xyz' is not in a form that Kea takes", R"({"code": 99, "data": "xyz"})"},
               {"offset 3: CAtype 28 claims 9 octets", R"({"code": 99, "data": "0255531c0961"})"},
               {"this address is for some classes in this scope only",
                R"({"code": 99, "data": "0255531c0161", "client-classes": ["phones"]})"},
               {"this scope has another entry for the option, which differs",
                R"({"code": 99, "data": "0255531c0161"}, {"code": 99, "data": "0255531c0162"})"}}) {
        const Plan plan = planSubnet(R"("option-data": [)" + entries + "]");
        EXPECT_THAT(plan.rules, IsEmpty()) << message;
        EXPECT_THAT(plan.findings, Contains(StartsWith("kea.conf:1: error: " + message)));
    }
}

TEST(Import, ListsAlwaysSendButKeepsTheRule) {
    const Plan plan =
        planSubnet(R"("option-data": [{"code": 99, "data": "0255531c0161", "always-send": true}])");
    EXPECT_THAT(plan.rules, ElementsAre("a: subnet 192.0.2.0/24"));
    EXPECT_THAT(plan.findings, ElementsAre(HasSubstr("error: no rule can say always-send")));
}

TEST(Import, WarnsOfAnAddressThatNoClientGets) {
    const Plan plan = plan4(R"("subnet4": [{"subnet": "192.0.2.0/24", @a}],
        "client-classes": [{"name": "phones", @b}])");
    EXPECT_THAT(plan.rules, ElementsAre("a: subnet 192.0.2.0/24"));
    EXPECT_THAT(plan.findings,
                ElementsAre(StartsWith("kea.conf:2: warning: this address needs no rule")));
}

struct Imported {
    bool has_address;
    std::string xml;
    std::vector<std::string> findings;
};

Imported importSubnets(const std::string& subnets) {
    const TemporaryFolder folder(
        Files{{"kea.conf", withOptionData(R"({"Dhcp4": {"subnet4": [)" + subnets + "]}}")}});
    Diagnostics diagnostics;
    std::ostringstream out;
    const bool has_address = importLocations({folder.path() + "/kea.conf"}, out, diagnostics);
    return {has_address, out.str(), findingsOf(diagnostics, folder)};
}

TEST(Import, WritesOneLocationForEachAddressNamedAfterItsFirstLevel) {
    const Imported imported = importSubnets(R"({"subnet": "192.0.2.0/24", @a},
        {"subnet": "198.51.100.0/24", @a}, {"subnet": "203.0.113.0/24", @b})");
    EXPECT_TRUE(imported.has_address);
    EXPECT_THAT(imported.xml, AllOf(HasSubstr("<subnet>198.51.100.0/24</subnet>"),
                                    Not(HasSubstr("subnet-198.51.100.0-24"))));
    const Loaded loaded = loadXml(imported.xml);
    EXPECT_EQ(loaded.payload("subnet-192.0.2.0-24"), "\2US" + tlv(28, "a"));
    EXPECT_EQ(loaded.payload("subnet-203.0.113.0-24"), "\2US" + tlv(28, "b"));
}

TEST(Import, NumbersLocationsThatWouldHaveTheSameId) {
    const Loaded loaded = loadXml(importSubnets(R"({"subnet": "192.0.2.0/24", "reservations": [
        {"hw-address": "00:00:5e:00:53:01", "hostname": "desk phone", @a},
        {"hw-address": "00:00:5e:00:53:02", "hostname": "desk/phone", @b}]})")
                                      .xml);
    EXPECT_EQ(loaded.payload("host-desk-phone"), "\2US" + tlv(28, "a"));
    EXPECT_EQ(loaded.payload("host-desk-phone-2"), "\2US" + tlv(28, "b"));
}

TEST(Import, WritesNothingIfAPoolCannotBeRead) {
    const Imported imported =
        importSubnets(R"({"subnet": "192.0.2.0/24", @a, "pools": [{"pool": "192.0.3.0/25"}]})");
    EXPECT_EQ(imported.xml, "");
    EXPECT_THAT(imported.findings,
                ElementsAre("kea.conf:1: error: the pool '192.0.3.0/25' is not a range in its "
                            "subnet; write it like 192.0.2.10 - 192.0.2.99"));
}

TEST(Import, WritesNothingIfThereIsNoAddress) {
    const Imported imported = importSubnets(R"({"subnet": "192.0.2.0/24"})");
    EXPECT_FALSE(imported.has_address);
    EXPECT_EQ(imported.xml, "");
}

} // namespace
} // namespace civic::test
