#include "asking.h"

namespace civic::test {
namespace {

const std::string MAC = "\0\0\x5e\0\x53\1"s;
const std::string CISCO =
    "<switch name='cat' remote-id='00:00:5e:00:53:01' style='cisco' first-port='3'/>";

std::string cisco(char vlan, char module, char octet) {
    return {0, 4, 0, vlan, module, octet};
}

Loaded rooms(const Files& rules) {
    std::string body;
    for (const auto& [id, text] : rules) {
        body += room(id, text);
    }
    return loadXml(locations(body));
}

} // namespace

TEST(NamedPort, MatchesOnAnyVlanOfASwitchThatAnyFileDeclares) {
    const Loaded loaded =
        loadFiles({{"a.xml", locations(room("a", "<port switch='CAT' name='Gi1/0/7-8'/>"))},
                   {"b.xml", locations(room("closet", CISCO))}});
    EXPECT_EQ(loaded.errors, "");
    EXPECT_EQ(ask(loaded, "\0\6"s + MAC, cisco(10, 1, 9)), "a");
    EXPECT_EQ(ask(loaded, MAC, cisco(20, 1, 10)), "a");
    EXPECT_EQ(ask(loaded, MAC, cisco(10, 1, 7)), "closet");
    EXPECT_EQ(ask(loaded, MAC, cisco(10, 2, 9)), "closet");
    EXPECT_EQ(ask(loaded, "cat", cisco(10, 1, 9)), NO_RULE);
}

TEST(NamedPort, KnowsASwitchWithNoIdsByItsNameInAnyCase) {
    const Loaded loaded = rooms({{"a", "<port switch='Sw1' name='gi1/0/1'/>"},
                                 {"b", "<port switch='sw1' circuit-id='x'/>"},
                                 {"c", "<port remote-id='SW1' name='Gi1/0/3'/>"},
                                 {"d", "<port remote-id='sw2' name='Gi1/0/1'/>"}});
    EXPECT_EQ(ask(loaded, "SW1", "GigabitEthernet1/0/1"), "a");
    EXPECT_EQ(ask(loaded, "\1\3sW1", "x"), "b");
    EXPECT_EQ(ask(loaded, "sw1", "Gi1/0/3"), "c");
    EXPECT_EQ(ask(loaded, "sw2", "Gi1/0/1"), "d");
    EXPECT_EQ(ask(loaded, "SW2", "Gi1/0/1"), NO_RULE);
    EXPECT_EQ(ask(loaded, "", "x"), NO_RULE);
}

TEST(NamedPort, RanksJustBelowTheCircuitIdRulesOfItsSwitch) {
    const std::vector<std::string> rules{"<port circuit-id='p' remote-id='s' relay='192.0.2.1'/>",
                                         "<port circuit-id='p' remote-id='s'/>",
                                         "<port switch='s' name='p'/>",
                                         "<port circuit-id='p' relay='192.0.2.1'/>",
                                         "<port name='p' relay='192.0.2.1'/>",
                                         "<port circuit-id='p'/>",
                                         "<client hw-address='00:00:5e:00:53:01'/>"};
    std::string body;
    for (size_t i = rules.size(); i-- > 0;) {
        body += room(std::to_string(i), rules[i]);
        const Loaded loaded = loadXml(locations(body));
        EXPECT_EQ(loaded.errors, "");
        EXPECT_EQ(ask(loaded, {{"circuit-id", "p"},
                               {"remote-id", "s"},
                               {"relay", "192.0.2.1"},
                               {"hw-address", "00005e005301"}}),
                  std::to_string(i));
    }
}

TEST(NamedPort, NeverTakesAKnownSwitchForTheRelayAboveIt) {
    const Loaded loaded = rooms({{"a", "<port switch='edge' name='1'/>"},
                                 {"b", "<port switch='core' relay='192.0.2.1' name='2'/>"}});
    EXPECT_EQ(ask(loaded, {{"remote-id", "edge"}, {"relay", "192.0.2.1"}, {"circuit-id", "2"}}),
              NO_RULE);
    EXPECT_EQ(ask(loaded, {{"relay", "192.0.2.1"}, {"circuit-id", "2"}}), "b");
}

TEST(NamedPort, InTwoRoomsIsReportedOnceWithBothLinesAndGetsNoAddress) {
    const Loaded loaded = rooms({{"a", "<port switch='sw' name='Gi1/0/1-8'/>"},
                                 {"b", "<port remote-id='SW' name='GigabitEthernet1/0/7-9'/>"}});
    EXPECT_EQ(
        loaded.errors,
        "a.xml:2: error: the rule port switch=\"sw\" name=\"GigabitEthernet1/0/7\" is in 'b' and "
        "also, as port switch=\"sw\" name=\"Gi1/0/7\", in 'a' at a.xml:1; keep one, or its "
        "clients get no address\n");
    EXPECT_THAT(ask(loaded, "sw", "Gi1/0/8"), HasSubstr("no address"));
    EXPECT_EQ(ask(loaded, "sw", "Gi1/0/6"), "a");
    EXPECT_EQ(ask(loaded, "sw", "Gi1/0/9"), "b");
}

TEST(NamedSwitch, ThatCannotBeToldFromAnotherGivesNoAddress) {
    const Loaded loaded =
        rooms({{"a", "<port switch='one' remote-id='0x000600005e005301' name='1'/>"},
               {"b", "<port switch='two' remote-id='0000.5e00.5301' name='2'/>"}});
    EXPECT_THAT(loaded.errors,
                HasSubstr("a.xml:2: error: the switch 'two' cannot be told from 'one' at a.xml:1"));
    EXPECT_THAT(ask(loaded, MAC, "1"), HasSubstr("no address: the rule"));
    EXPECT_THAT(ask(loaded, MAC, "2"), HasSubstr("no address: the rule"));
}

TEST(NamedSwitch, WithAFaultGivesNoRoom) {
    for (const auto& [rules, error] :
         Files{{"<switch name='s' style='cisco'/>", "has the style cisco and no first-port"},
               {"<switch name='s' first-port='3'/>", "only the style cisco uses"},
               {"<switch name='s' style='text'/><switch name='S' style='juniper'/>",
                "has another style at a.xml:1"},
               {"<switch name='s' remote-id='s'/><switch name='s' remote-id='t'/>",
                "has another remote-id"},
               {"<switch name='s' style='procurve'/>",
                "a.xml:2: error: the port 'Gi1/0/1' is not a number"}}) {
        const Loaded loaded = rooms({{"a", rules}, {"b", "<port switch='s' name='Gi1/0/1'/>"}});
        EXPECT_THAT(loaded.errors, HasSubstr(error));
        EXPECT_NE(ask(loaded, "s", "Gi1/0/1"), "b") << rules;
        EXPECT_TRUE(loaded.catalog->isDefaultSuspended()) << rules;
    }
}

TEST(NamedPort, ThatIsWrittenWronglyIsAnErrorAndNoWiderRule) {
    for (const auto& [rule, error] :
         Files{{"<port name='1'/>", "names no switch"},
               {"<port switch='s'/>", "has no circuit-id or name"},
               {"<port switch='s' name='1' circuit-id='1'/>", "keep one"},
               {"<port switch='' circuit-id='1'/>", "is not a name"},
               {"<port switch='s' name=''/>", "octets of text"},
               {"<port switch='s' name='1-5000'/>", "limit of 1,024"},
               {"<port switch='s' name='Vlan10'/>", "a VLAN's interface"},
               {"<switch style='text'/>", "names no switch"},
               {"<switch name='s' style='ciso'/>", "did you mean cisco?"},
               {"<switch name='s' style='cisco' first-port='x'/>", "first-port is 'x'"}}) {
        const Loaded loaded = rooms({{"a", rule}});
        EXPECT_THAT(loaded.errors, HasSubstr(error)) << rule;
        EXPECT_TRUE(loaded.catalog->rules().empty()) << rule;
    }
}

TEST(NamedPort, OfASecondTypeInACiscoModuleTakesThatModulesRoomsAway) {
    const Loaded loaded = rooms({{"a", CISCO},
                                 {"b", "<port switch='cat' name='Gi0/1'/>"},
                                 {"c", "<port switch='cat' name='Fa0/2-3'/>"},
                                 {"d", "<port switch='cat' name='Gi2/0/1'/>"}});
    EXPECT_THAT(
        loaded.errors,
        HasSubstr("a.xml:3: error: the port 'Fa0/2' is of another type than 'Gi0/1' at a.xml:2"));
    EXPECT_THAT(ask(loaded, MAC, cisco(1, 0, 3)), HasSubstr("no address"));
    EXPECT_EQ(ask(loaded, MAC, cisco(1, 2, 3)), "d");
}

TEST(PortRule, WhoseSwitchIsHiddenByAPrefixIsWithheld) {
    const Loaded loaded = rooms({{"a", "<port circuit-id='1' ext:remote-id='s'/>"}});
    EXPECT_EQ(loaded.errors, "");
    EXPECT_THAT(loaded.warnings, HasSubstr("'remote-id' has a prefix"));
    EXPECT_EQ(ask(loaded, "t", "1"), NO_RULE);
}

TEST(LooseMatch, FindsIdsAsPeopleSpellThem) {
    const Loaded loaded =
        rooms({{"a", "<port remote-id='0:6:0:0:5e:0:53:1' circuit-id='0:4:0:a:1:7'/>"},
               {"b", "<port remote-id='ASW1' circuit-id='room-101'/>"},
               {"c", "<port circuit-id=\"'Gi1/0/7'\"/>"},
               {"d", "<switch remote-id='0000.5e00.5302'/>"},
               {"e", "<port circuit-id='0007'/>"}});
    EXPECT_EQ(ask(loaded, "\0\6"s + MAC, cisco(10, 1, 7)), "a");
    EXPECT_EQ(ask(loaded, "00-00-5E-00-53-01", cisco(10, 1, 7)), "a");
    EXPECT_EQ(ask(loaded, "\1\4ASW1", "\1\x08room-101"), "b");
    EXPECT_EQ(ask(loaded, "", "Gi1/0/7\0"s), "c");
    EXPECT_EQ(ask(loaded, "\0\6\0\0\x5e\0\x53\2"s, "x"), "d");
    EXPECT_EQ(ask(loaded, "", "\0\7"s), NO_RULE);
}

TEST(LooseMatch, GivesWayToAnExactOneAndNeverChoosesBetweenTwoRooms) {
    const Loaded loaded = rooms({{"a", "<port circuit-id='p'/>"},
                                 {"b", "<port circuit-id=\"'p'\"/>"},
                                 {"c", "<port circuit-id='0:4:0:a:1:7'/>"},
                                 {"d", "<port circuit-id='0004000A0107'/>"}});
    EXPECT_EQ(loaded.errors, "");
    EXPECT_THAT(loaded.warnings,
                AllOf(HasSubstr("in 'a' at a.xml:1"), HasSubstr("in 'c' at a.xml:3"),
                      HasSubstr("[disputed-port]")));
    EXPECT_EQ(ask(loaded, "", "p"), "a");
    EXPECT_THAT(ask(loaded, "", "p\0"s), HasSubstr("is in two locations"));
    EXPECT_THAT(ask(loaded, "", cisco(10, 1, 7)), HasSubstr("is in two locations"));
}

TEST(Names, StandForIdsInALookupAndComeBackFromThem) {
    const Loaded loaded = rooms({{"a", CISCO},
                                 {"b", "<port switch='cat' name='Gi1/0/7'/>"},
                                 {"c", "<port switch='sw' name='1'/>"}});
    EXPECT_EQ(ask(loaded, {{"switch", "Cat"}, {"interface", "gigabitethernet1/0/7"}}), "b");
    EXPECT_EQ(ask(loaded, {{"switch", "cat"}}), "a");
    EXPECT_THAT(ask(loaded, {{"switch", "cat"}, {"interface", "Te1/0/7"}}),
                HasSubstr("cannot be told from 'Gi1/0/7'"));
    EXPECT_THAT(ask(loaded, {{"switch", "cat"}, {"interface", "Gi1/0/7-8"}}),
                HasSubstr("several ports"));
    EXPECT_THAT(ask(loaded, {{"interface", "1"}}), HasSubstr("needs its switch"));

    const auto name = [&](const RelayIds& ids) {
        const PortName found = nameOfPort(*loaded.catalog, ids);
        return found.switch_name + " " + found.port;
    };
    EXPECT_EQ(name({cisco(5, 1, 14), MAC, {}}), "cat Gi1/0/12");
    EXPECT_EQ(name({cisco(5, 2, 3), MAC, {}}), "cat 2/0/1");
    EXPECT_EQ(name({"1-48", "SW", {}}), "sw ");
    EXPECT_EQ(name({"1", "other", {}}), " ");
}

TEST(NamedPort, KeepsTheDigestThroughXmlAndCsv) {
    const Loaded loaded = rooms(
        {{"a", CISCO + "<subnet>192.0.2.0/24</subnet>"},
         {"b", "<port switch='cat' name='Gi1/0/7-8'/><port switch='cat' circuit-id='0x01'/>"},
         {"c", "<port switch='=Sw' name=\"'B2-101'\" style='{port}:{*}'/><port switch='=sw' "
               "circuit-id='x'/>"},
         {"d", "<port relay='2001:db8::1' name='7' style='procurve'/><switch name='bare'/>"}});
    ASSERT_EQ(loaded.errors, "");
    for (const bool csv : {false, true}) {
        const Loaded again = converted(loaded, csv);
        EXPECT_EQ(again.errors, "");
        EXPECT_EQ(again.catalog->digest(), loaded.catalog->digest()) << csv;
        EXPECT_EQ(ask(again, "=SW", "b2-101:10"), "c");
    }
}

TEST(Digest, TakesInAStyleButNotHowAPortOrItsSwitchIsSpelt) {
    const auto digest = [](const std::string& name, const std::string& port,
                           const std::string& first) {
        return rooms({{"a", "<port switch='" + name + "' remote-id='r' style='cisco' first-port='" +
                                first + "' name='" + port + "'/>"}})
            .catalog->digest();
    };
    EXPECT_EQ(digest("x", "Gi1/0/1-2", "1"), digest("y", "gigabitethernet1/0/2, 1", "1"));
    EXPECT_NE(digest("x", "Gi1/0/1-2", "1"), digest("x", "Gi1/0/1-2", "3"));
}

} // namespace civic::test
