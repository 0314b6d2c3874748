#include "kea/config/checks.h"

#include "kea/config/classes.h"
#include "kea/config/findings.h"

namespace civic::test {
namespace {

using ::testing::IsEmpty;
using ::testing::StartsWith;

/// Why the class needs the relay, and the line that says so. `members` are those of the server.
std::string relayNeed(const std::string& name, const std::string& members, unsigned family = 4) {
    const TemporaryFolder folder(
        Files{{"kea.conf", "{\"Dhcp" + std::to_string(family) + "\": {" + members + "}}"}});
    Diagnostics diagnostics;
    const KeaConfig config = readKeaConfigs({folder.path() + "/kea.conf"}, diagnostics);
    EXPECT_THAT(findingsOf(diagnostics, folder), IsEmpty());
    const RelayNeed* const need = findRelayNeed(config.relay_classes, name);
    return need == nullptr ? "" : need->cause + " at " + std::to_string(need->origin.line);
}

std::string needOfTest(const std::string& test, unsigned family) {
    return relayNeed("c", R"("client-classes": [{"name": "c", "test": ")" + test + "\"}]", family);
}

TEST(KeaClasses, ThatKeaOrItsHooksAssignAreBuiltIn) {
    for (const char* const name : {"ALL", "KNOWN", "BOOTP", "VENDOR_CLASS_phone", "HA_one"}) {
        EXPECT_TRUE(isBuiltInClass(name)) << name;
    }
    EXPECT_FALSE(isBuiltInClass("all"));
    EXPECT_FALSE(isBuiltInClass("HALL"));
}

TEST(KeaClasses, NeedTheRelayIfTheyTestWhatItAdds) {
    EXPECT_EQ(needOfTest("relay4 [ 1 ].hex == 'p1'", 4), "tests relay4[1] at 1");
    EXPECT_EQ(needOfTest("option[082].exists", 4), "tests option[082] at 1");
    EXPECT_EQ(needOfTest("not(pkt4.giaddr==0.0.0.0)", 4), "tests pkt4.giaddr at 1");
    EXPECT_EQ(needOfTest("relay6[0].option[18].exists", 6), "tests relay6[0] at 1");
    EXPECT_EQ(needOfTest("option[remote-id].exists", 6), "tests option[remote-id] at 1");
}

TEST(KeaClasses, DoNotNeedTheRelayForWhatOnlyLooksLikeItsOption) {
    EXPECT_EQ(needOfTest("option[60].text == 'relay4[1]'", 4), "");
    EXPECT_EQ(needOfTest("vendor[4491].option[82].exists", 4), "");
    EXPECT_EQ(needOfTest("option[182].exists", 4), "");
    EXPECT_EQ(needOfTest("option[82].exists", 6), "");
}

TEST(KeaClasses, NeedTheRelayThroughAClassThatTheyTest) {
    EXPECT_EQ(relayNeed("third", R"json("client-classes": [
        {"name": "first", "test": "relay4[2].exists"},
        {"name": "second", "test": "member('first')"},
        {"name": "third", "test": "member('ALL') and member('second')"}])json"),
              "through 'first' tests relay4[2] at 2");
}

TEST(KeaClasses, ThatATemplateSpawnsNeedTheRelayIfItDoes) {
    const std::string classes = R"("client-classes": [{"name": "by", "template-test": "'x'"},
        {"name": "by_port", "template-test": "relay4[1].hex"}])";
    EXPECT_EQ(relayNeed("SPAWN_by_port_p_1", classes), "tests relay4[1] at 2");
    EXPECT_EQ(relayNeed("SPAWN_by_x", classes), "");
}

TEST(KeaClasses, NeedTheRelayIfAReservationByItsIdsAssignsThem) {
    const std::string hosts = R"("reservations": [
        {"circuit-id": "'p1'", "client-classes": ["by-port"]},
        {"flex-id": "'sw'", "client-classes": ["by-flex"]},
        {"hw-address": "00:00:5e:00:53:01", "client-classes": ["by-mac"]}], )";
    const std::string flex_id = R"("hooks-libraries": [{"library": "libdhcp_flex_id.so",
        "parameters": {"identifier-expression": "relay4[2].hex"}}])";
    EXPECT_EQ(relayNeed("by-port", hosts), "depends on a reservation by circuit-id at 2");
    EXPECT_EQ(relayNeed("KNOWN", hosts), "depends on a reservation by circuit-id at 2");
    EXPECT_EQ(relayNeed("by-mac", hosts), "");
    EXPECT_EQ(relayNeed("by-flex", hosts), "");
    EXPECT_EQ(relayNeed("by-flex", hosts + flex_id), "depends on a reservation by flex-id at 3");
}

std::string location(const std::string& id, const std::string& rules) {
    return "<location id='" + id + "'>" + rules +
           civicAddress("<country>US</country><ROOM>" + id + "</ROOM>") + "</location>";
}

/// What `check` finds, given the body of a.xml and the members of the server in kea.conf.
std::vector<std::string> findings(const std::string& body, const std::string& members,
                                  unsigned family = 4,
                                  decltype(&checkAgainstKea) check = checkAgainstKea) {
    const TemporaryFolder folder(
        Files{{"a.xml", locations(body)},
              {"kea.conf",
               withOptionData("{\"Dhcp" + std::to_string(family) + "\": {" + members + "}}")}});
    Diagnostics of_loading;
    const auto catalog = load({folder.path() + "/a.xml"}, {}, of_loading);
    Diagnostics diagnostics;
    check(*catalog, readKeaConfigs({folder.path() + "/kea.conf"}, diagnostics), diagnostics);
    return findingsOf(diagnostics, folder);
}

std::string hall(const std::string& more_rules = "") {
    return location("hall", "<subnet>192.0.2.0/24</subnet>" + more_rules);
}

std::string subnet(const std::string& members = "") {
    return R"("subnet4": [{"subnet": "192.0.2.0/24", )" + members + "}], ";
}

TEST(KeaChecks, FindNothingWhereEachSubnetHasALocation) {
    EXPECT_THAT(findings(hall(), subnet()), IsEmpty());
    EXPECT_THAT(
        findings(location("hall", ""), subnet(R"("user-context": {"civic-location": "hall"})")),
        IsEmpty());
}

TEST(KeaChecks, RefuseAUserContextThatNamesNoLocation) {
    EXPECT_THAT(findings(hall(), subnet("\n"
                                        R"("user-context": {"civic-location": "hal"})")),
                ElementsAre("kea.conf:2: error: user-context names the location 'hal', which does "
                            "not exist, so its clients get no address; correct the name"));
}

TEST(KeaChecks, WarnOfASubnetWithoutALocation) {
    EXPECT_THAT(findings("", subnet()),
                ElementsAre("kea.conf:1: warning: the subnet 192.0.2.0/24 has no location; add a "
                            "subnet rule, or civic-location to its user-context "
                            "[subnet-without-location]"));
    EXPECT_THAT(findings(location("hall", "<default/>"), subnet("@a")),
                ElementsAre(HasSubstr("192.0.2.0/24 has no location but its option-data;")));
}

TEST(KeaChecks, AcceptRulesForPartOfASubnetIfTheyCoverItsPools) {
    const std::string half =
        location("hall", "<subnet>192.0.2.0/26</subnet><subnet>192.0.2.64/26</subnet>");
    EXPECT_THAT(findings(half, subnet(R"("pools": [{"pool": "192.0.2.10 - 192.0.2.127"}])")),
                IsEmpty());
    EXPECT_THAT(findings(half, subnet(R"("pools": [{"pool": "192.0.2.10 - 192.0.2.128"}])")),
                ElementsAre(HasSubstr("part of the subnet 192.0.2.0/24 has no location")));
}

TEST(KeaChecks, WarnOfARuleForASubnetOrClassThatKeaLacks) {
    EXPECT_THAT(findings(hall("<subnet>198.51.100.0/24</subnet>"), subnet()),
                ElementsAre("a.xml:1: warning: the rule subnet 198.51.100.0/24 matches no subnet "
                            "of Kea's; correct it or remove it [unmatched-rule]"));
    EXPECT_THAT(findings(hall("<class>phones</class><class>KNOWN</class>"), subnet()),
                ElementsAre("a.xml:1: warning: the rule class phones names a class that Kea's "
                            "configuration lacks; correct it or remove it [unmatched-rule]"));
}

TEST(KeaChecks, LeaveAloneTheRulesOfAFamilyWhoseServerWasNotRead) {
    EXPECT_THAT(findings(hall("<subnet>2001:db8::/64</subnet>"), subnet()), IsEmpty());
}

TEST(KeaChecks, WarnOfARuleForAClassThatARenewalLoses) {
    EXPECT_THAT(
        findings(hall("<class>desk</class>"),
                 subnet() + R"("client-classes": [{"name": "desk", "test": "relay4[1].exists"}])"),
        ElementsAre(AllOf(StartsWith("a.xml:1: warning: the rule class desk names a class that "
                                     "tests relay4[1] (kea.conf:1), and a unicast renewal"),
                          HasSubstr("[class-needs-relay]"))));
}

TEST(KeaChecks, WarnOfOptionDataThatALocationReplacesButNotOfWhatWasHiddenAlready) {
    EXPECT_THAT(findings(hall(), subnet("@a") + "\n@b"),
                ElementsAre("kea.conf:1: warning: this option-data will be replaced for clients in "
                            "192.0.2.0/24 that have a location; compare it with kea-civic decode, "
                            "then remove it [replaced-option-data]"));
    EXPECT_THAT(findings(hall(), subnet() + "\n@b"),
                ElementsAre(StartsWith("kea.conf:2: warning: this option-data will be replaced")));
}

TEST(KeaChecks, WarnOfTheUnicastOptionOnlyIfARuleNeedsTheRelay) {
    const std::string unicast = R"("option-data": [{"name": "unicast", "data": "2001:db8::1"}])";
    EXPECT_THAT(findings(location("hall", "<port circuit-id='p1'/>"), unicast, 6),
                ElementsAre("kea.conf:1: warning: the unicast option lets a new client request its "
                            "lease past the relay, so that its port is not known; remove it "
                            "[server-unicast]"));
    EXPECT_THAT(findings(location("hall", "<default/>"), unicast, 6), IsEmpty());
}

TEST(KeaChecks, WarnOfALocationThatNoRuleOrUserContextUses) {
    EXPECT_THAT(findings(hall() + location("named", "") + location("spare", ""),
                         subnet(R"("user-context": {"civic-location": "named"})"), 4, warnOfUnused),
                ElementsAre("a.xml:1: warning: nothing uses 'spare'; give it a rule, or name it as "
                            "a parent or in Kea's user-context [unused-location]"));
}

} // namespace
} // namespace civic::test
