#include "asking.h"

namespace civic::test {
namespace {

SubnetFacts subnet(const std::string& prefix) {
    return {Prefix::parse(prefix), std::nullopt, std::nullopt};
}

} // namespace

TEST(Match, LetsEachRuleBeatAllThatFollowIt) {
    const std::vector<std::string> rules{"<port circuit-id='p' remote-id='s' relay='192.0.2.1'/>",
                                         "<port circuit-id='p' remote-id='s'/>",
                                         "<port circuit-id='p' relay='192.0.2.1'/>",
                                         "<port circuit-id='p'/>",
                                         "<client hw-address='00:00:5e:00:53:01'/>",
                                         "<client duid='00:03:01'/>",
                                         "<class>z-first</class>",
                                         "<class>a-second</class>",
                                         "<switch remote-id='s' relay='192.0.2.1'/>",
                                         "<switch remote-id='s'/>",
                                         "<switch relay='192.0.2.1'/>",
                                         "<!-- the subnet's user-context -->",
                                         "<subnet>192.0.2.8/29</subnet>",
                                         "<subnet>192.0.2.0</subnet>",
                                         "<subnet>192.0.0.0/16</subnet>",
                                         "<!-- the shared network's user-context -->",
                                         "<default/>"};
    ClientFacts client = clientWith({{"circuit-id", "p"},
                                     {"remote-id", "s"},
                                     {"relay", "192.0.2.1"},
                                     {"hw-address", "0000.5e00.5301"},
                                     {"duid", "000301"},
                                     {"ip", "192.0.2.10"}});
    client.classes = {"ALL", "z-first", "a-second"};
    std::string body;
    SubnetFacts facts = subnet("192.0.2.0/24");
    for (size_t i = rules.size(); i-- > 0;) {
        body += place(std::to_string(i), rules[i]);
        facts.subnet_location = i <= 11 ? std::optional("11") : std::nullopt;
        facts.network_location = i <= 15 ? std::optional("15") : std::nullopt;
        EXPECT_EQ(find(loadXml(locations(body)), client, facts), std::to_string(i)) << rules[i];
    }
}

TEST(Match, TellsTheSameCircuitIdOnTwoSwitchesApart) {
    const Loaded loaded =
        loadCsv("id,circuit-id,remote-id,country\na,0x4769,sw1,US\nb,Gi,0x737732,US\n");
    EXPECT_EQ(find(loaded, clientWith({{"circuit-id", "Gi"}, {"remote-id", "sw1"}})), "a");
    EXPECT_EQ(find(loaded, clientWith({{"circuit-id", "Gi"}, {"remote-id", "sw2"}})), "b");
    EXPECT_EQ(find(loaded, clientWith({{"circuit-id", "Gi"}})), "no address: no rule matches");
    EXPECT_EQ(find(loaded, clientWith({{"circuit-id", "gi"}, {"remote-id", "sw1"}})),
              "no address: no rule matches");
    ClientFacts oversized;
    oversized.ids = {"Gi", std::string(1000, 's'), ""};
    EXPECT_EQ(find(loaded, oversized), "no address: no rule matches");
}

TEST(Match, WithNoAddressNeedsAPrefixThatHoldsTheWholeSubnet) {
    const Loaded loaded = loadCsv(
        "id,subnet,country\nhalf,2001:db8:1::/65,US\nsite,2001:db8::/32,US\nv4,0.0.0.0/0,US\n");
    EXPECT_EQ(find(loaded, {}, subnet("2001:db8:1::/64")), "site");
    EXPECT_EQ(find(loaded, clientWith({{"ip", "2001:db8:1::5"}})), "half");
    EXPECT_EQ(find(loaded, clientWith({{"ip", "3fff::1"}})), "no address: no rule matches");
}

TEST(Match, NeverFallsThroughABrokenOrDisputedRule) {
    const Loaded loaded =
        loadXml(locations(place("broken", "<port circuit-id='1'/>", "USA") +
                          place("b", "<port circuit-id='2'/><class>ok</class>") +
                          place("c", "<port circuit-id='0x32'/><subnet>192.0.2.0</subnet>") +
                          place("d", "<default/><subnet>192.0.2.0/24</subnet>")));
    EXPECT_THAT(
        loaded.errors,
        HasSubstr(
            "a.xml:3: error: the rule port circuit-id=\"2\" is in 'c' and also in 'b' at a.xml:2"));
    EXPECT_THAT(find(loaded, clientWith({{"circuit-id", "1"}})),
                HasSubstr("'broken', which has an error"));
    EXPECT_THAT(find(loaded, clientWith({{"circuit-id", "2"}})), HasSubstr("is in two locations"));
    EXPECT_THAT(find(loaded, {}, subnet("192.0.2.0/24")), HasSubstr("is in two locations"));
    EXPECT_THAT(find(loaded, {}, {std::nullopt, "typo", "d"}),
                HasSubstr("'typo', which does not exist"));
    EXPECT_EQ(find(loaded, {}, {std::nullopt, "b", std::nullopt}), "b");
    EXPECT_EQ(find(loaded, {}), "d");
}

TEST(Match, WithholdsTheDefaultWhenItMightBeWrong) {
    const std::string fallback = place("d", "<default/>");
    EXPECT_THAT(find(loadFiles({{"a.xml", locations(fallback)}, {"b.xml", "<locations>"}}), {}),
                HasSubstr("suspended"));
    EXPECT_THAT(find(loadXml(locations(fallback + place("e", "<subnet>192.0.2/24</subnet>"))), {}),
                HasSubstr("suspended"));
}

TEST(Match, AClassThatKeaMakesMatchesWithOrWithoutItsEscapes) {
    const Loaded loaded =
        loadXml(locations(place("plain", "<class>VENDOR_CLASS_MSFT 5.0</class>") +
                          place("escaped", "<class>SPAWN_model_T46%20%28100%%%29%c3%a9</class>") +
                          place("exact", "<class>VENDOR_CLASS_a%20b</class>") +
                          place("other", "<class>VENDOR_CLASS_a b</class>") +
                          place("own", "<class>desk phones</class>")));
    for (const auto& [name, expected] : Facts{{"VENDOR_CLASS_MSFT 5.0", "plain"},
                                              {"VENDOR_CLASS_MSFT%205.0", "plain"},
                                              {"SPAWN_model_T46 (100%)\u00e9", "escaped"},
                                              {"SPAWN_model_T46%20%28100%%%29%c3%a9", "escaped"},
                                              {"VENDOR_CLASS_a%20b", "exact"},
                                              {"VENDOR_CLASS_a b", "other"},
                                              {"VENDOR_CLASS_%4dSFT%205.0", NO_RULE},
                                              {"VENDOR_CLASS_MSFT%%205.0", NO_RULE},
                                              {"VENDOR_CLASS_%", NO_RULE},
                                              {"desk%20phones", NO_RULE}}) {
        ClientFacts client;
        client.classes = {name};
        EXPECT_EQ(find(loaded, client), expected) << name;
    }
}

TEST(SpellId, GivesWhatTheFilesTakeBack) {
    for (const auto& [octets, spelling] : Facts{{"ge-1/0/1.0:43", "ge-1/0/1.0:43"},
                                                {"\0\4\1"s, "0x000401"},
                                                {"0x1", "0x307831"},
                                                {" a", "0x2061"},
                                                {"a\"\n", "0x61220a"},
                                                {"%2", "0x2532"}}) {
        EXPECT_EQ(spellId(octets), spelling);
        EXPECT_EQ(parseField("circuit-id", spelling).octets, octets);
    }
}

} // namespace civic::test
