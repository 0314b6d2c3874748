#include "asking.h"

namespace civic::test {
namespace {

const std::string WIREMAP =
    "switch,remote-id,relay,style,first-port,port,circuit-id,country,room\n";

std::string digestOf(const std::string& rows) {
    return loadCsv(WIREMAP + rows).catalog->digest();
}

TEST(Digest, CountsASwitchThatKeepsItsClientsFromAnothersPorts) {
    for (const auto& [port, shield] : std::vector<std::pair<std::string, std::string>>{
             {"sw1,X1,,,,e1,,US,1\n", "sw2,X1,192.0.2.9,,,,,US,7\n"},
             {"sw1,,192.0.2.9,,,e1,,US,1\n", "sw2,X1,192.0.2.9,,,,,US,7\n"},
             {"sw1,,192.0.2.9,,,e1,,US,1\n", "sw2,X1,,,,,,US,7\n"}}) {
        EXPECT_NE(digestOf(port), digestOf(port + shield)) << port << shield;
    }
    // The same rule, with and without a switch that it declares.
    const std::string port = "sw1,X1,,,,e1,,US,1\n";
    EXPECT_NE(digestOf(port + "sw2,X1,192.0.2.9,,,,c,US,7\n"),
              digestOf(port + ",X1,192.0.2.9,,,,c,US,7\n"));
}

TEST(Digest, LeavesOutASwitchThatShieldsNobody) {
    const std::string port = "sw1,X1,,,,e1,,US,1\n";
    for (const char* const idle : {"sw2,X2,,,,,,US,7\n", "sw2,X2,192.0.2.9,,,,,US,7\n",
                                   "sw2,,192.0.2.9,,,,,US,7\n", "sw2,,,juniper,,,,US,7\n"}) {
        EXPECT_EQ(digestOf(port), digestOf(port + idle)) << idle;
    }
}

TEST(Digest, CountsANameThatMakesAnotherRuleMatchInAnyCase) {
    const std::string rule = ",sw1,,,,,c,US,1\n";
    EXPECT_NE(digestOf(rule), digestOf(rule + "sw1,,,juniper,,,,US,7\n"));
}

TEST(Digest, CountsADisputeThatTheRulesDoNotShow) {
    const std::string port = "sw1,X1,,,,e1,,US,1\n";
    EXPECT_NE(digestOf(port), digestOf(port + "sw2,X1,,,,,,US,7\n"));
    EXPECT_NE(digestOf("sw1,,,cisco,1,Gi1/0/1,,US,1\nsw1,,,,,Gi1/0/2,,US,2\n"),
              digestOf("sw1,,,cisco,1,Gi1/0/1,,US,1\nsw1,,,,,Te1/0/2,,US,2\n"));
    EXPECT_NE(digestOf("sw1,X1,,,,,c,US,1\nsw1,X1,,,,,c,US,1\n"),
              digestOf(",X1,,,,,c,US,1\n,X1,,,,,c,US,1\n"));
}

TEST(Digest, CountsWhichOfTwoSwitchesWithOneIdentityReadsTheIds) {
    const std::string first = "sw1,X1,,juniper,,ge-0/0/1,,US,1\n";
    const std::string second = "sw2,X1,,,,,,US,7\n";
    EXPECT_NE(digestOf(first + second), digestOf(second + first));
}

TEST(Digest, TellsAStartAndAPrefixOnOneRowFromTheSameOnTwo) {
    EXPECT_NE(loadCsv("subnet,country\n10.0.0.0 10.0.0.0/24,US\n").catalog->digest(),
              loadCsv("subnet,country\n10.0.0.0,US\n10.0.0.0/24,US\n").catalog->digest());
}

TEST(Digest, IsAsReleasedWhereTheRulesShowADisputeOrASwitch) {
    EXPECT_EQ(digestOf("sw1,X1,,,,e1,,US,1\nsw1,X1,,,,e1,,US,2\n"),
              "b726ceab853586415355c6f74212c1cd98cdbf5dee2b1ee66299da9078a4eba2");
    EXPECT_EQ(digestOf("sw1,X1,,,,e1,,US,1\nsw2,X1,192.0.2.9,,,e2,,US,2\n"),
              "6c27b9deda511992e82b0ed9e1e986336220b69495fc936f6d778289f2e973f2");
}

} // namespace
} // namespace civic::test
