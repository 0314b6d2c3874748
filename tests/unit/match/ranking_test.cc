#include "match/ranking.h"

#include "asking.h"

namespace civic::test {

TEST(Ranking, GivesAClientTheNextRuleWhenEachBetterOneIsRemoved) {
    const std::string by_both = " remote-id='sw1' relay='192.0.2.1'/>";
    const std::vector<std::string> best_first{"<port circuit-id='Gi1/0/7'" + by_both,
                                              "<port circuit-id='Gi1/0/7' remote-id='sw1'/>",
                                              "<port name='Gi1/0/7'" + by_both,
                                              "<port name='Gi1/0/7' switch='sw1'/>",
                                              "<port circuit-id='Gi1/0/7' relay='192.0.2.1'/>",
                                              "<port name='Gi1/0/7' relay='192.0.2.1'/>",
                                              "<port circuit-id='Gi1/0/7'/>",
                                              "<client hw-address='00:00:5e:00:53:01'/>",
                                              "<client duid='00:03:01'/>",
                                              "<class>phones</class>",
                                              "<switch" + by_both,
                                              "<switch remote-id='sw1'/>",
                                              "<switch relay='192.0.2.1'/>",
                                              "<subnet>198.51.100.0/24</subnet>",
                                              "<default/>"};
    ClientFacts client = clientWith({{"circuit-id", "Gi1/0/7"},
                                     {"remote-id", "sw1"},
                                     {"relay", "192.0.2.1"},
                                     {"hw-address", "00:00:5e:00:53:01"},
                                     {"duid", "00:03:01"},
                                     {"ip", "198.51.100.7"}});
    client.classes = {"ALL", "phones"};
    std::string file;
    for (size_t i = best_first.size(); i-- > 0;) {
        file += room("r" + std::to_string(i), best_first[i]);
        const Loaded loaded = loadXml(locations(file));
        EXPECT_EQ(loaded.errors, "");
        EXPECT_EQ(find(loaded, client), "r" + std::to_string(i)) << best_first[i];
    }
}

TEST(Ranking, HoldsEveryKindOfRuleThatDoesNotGoByTheNetwork) {
    for (size_t i = 0; i < RULE_KINDS.size(); ++i) {
        const RuleKindInfo& info = RULE_KINDS[i];
        EXPECT_EQ(static_cast<size_t>(info.kind), i);
        EXPECT_EQ(ranksAbove(info.kind, RuleKind::Default), info.goes_by != GoesBy::Network) << i;
    }
}

TEST(Ranking, PutsOneKindAboveAnotherOnlyIfAllItsRulesAre) {
    EXPECT_TRUE(ranksAbove(RuleKind::NamedPort, RuleKind::Class));
    EXPECT_TRUE(ranksAbove(RuleKind::Duid, RuleKind::Class));
    EXPECT_FALSE(ranksAbove(RuleKind::Switch, RuleKind::Class));
    EXPECT_FALSE(ranksAbove(RuleKind::Class, RuleKind::Class));
    EXPECT_FALSE(ranksAbove(RuleKind::Port, RuleKind::NamedPort));
    EXPECT_FALSE(ranksAbove(RuleKind::NamedPort, RuleKind::Port));
}

} // namespace civic::test
