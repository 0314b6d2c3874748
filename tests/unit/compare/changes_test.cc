#include "address/difference.h"
#include "asking.h"
#include "compare/changes.h"
#include "wire/decode.h"

namespace civic::test {
namespace {

const std::string HEADER = "id,subnet,switch,style,first-port,port,circuit-id,country,room\n";

/// A line for each change, with the room before and after.
std::string changes(const Loaded& before, const Loaded& after) {
    const auto room_in = [](const Served& served) -> std::string {
        if (served.refusal != Served::Refusal::None) {
            return served.refusal == Served::Refusal::Dispute ? "dispute" : "error";
        }
        return served.payload.empty() ? "none" : oneLine(addressOf(served.payload.octets()));
    };
    std::string text;
    forEachChange(*before.catalog, *after.catalog, [&](const Change& change) {
        text += "+-~"[static_cast<size_t>(change.kind)] + change.who() + ": " +
                room_in(change.before) + " > " + room_in(change.after) + "\n";
    });
    return text;
}

std::string changes(const std::string& before, const std::string& after) {
    return changes(loadCsv(HEADER + before), loadCsv(HEADER + after));
}

std::string wiremapChanges(const std::string& before, const std::string& after) {
    const std::string header = "switch,remote-id,relay,port,circuit-id,class,country,A3,room\n";
    return changes(loadCsv(header + before), loadCsv(header + after));
}

} // namespace

TEST(Changes, DoNotTakeThePrefixLength48ForTheSwitchNamed0) {
    const auto adding = [](const std::string& name) {
        const std::string prefix = room("p", "<subnet>2001:db8:1::/48</subnet>");
        const std::string more =
            room("q", "<subnet>2001:db8:1::</subnet>") + room("s", "<switch name='" + name + "'/>");
        return changes(loadXml(locations(prefix)), loadXml(locations(prefix + more)));
    };
    EXPECT_THAT(adding("0"), AllOf(HasSubstr("+subnet 2001:db8:1::"), Not(HasSubstr("~subnet"))));
}

TEST(Changes, AreNoneForFilesThatAreReorderedRenamedOrConverted) {
    const Loaded table = loadCsv(
        HEADER + "a,,10,,,Gi1/0/1-2,,US,a\nb,10.0.0.0/8,,,,,,US,b\nc,,,,,,0:4:0:a:1:7,US,c\n");
    EXPECT_EQ(
        changes(
            table,
            loadXml(locations(
                room("c", "<port circuit-id='0x0004000a0107'/>") +
                room("b", "<subnet>10.0.0.0/8</subnet>") +
                room("a", "<port switch='other' remote-id='10' name='GigabitEthernet1/0/2,1'/>")))),
        "");
}

TEST(Changes, TellWhatEachRulesClientsHadAndWillHave) {
    EXPECT_EQ(
        changes("s,,sw,,,,,US,\na,,sw,,,1-2,,US,301\n", "s,,sw,,,,,US,\na,,sw,,,2-3,,US,302\n"),
        "~sw 2: room 301, US > room 302, US\n+sw 3: US > room 302, US\n-sw 1: room 301, US > US\n");
    EXPECT_EQ(changes("a,10.0.0.0/8,,,,,,US,1\nb,10.1.0.0/16,,,,,,US,2\n",
                      "a,10.0.0.0/8 10.2.0.0/16,,,,,,US,1\nc,,sw,,,,,US,\n"),
              "+switch sw: none > US\n-subnet 10.1.0.0/16: room 2, US > room 1, US\n");
}

TEST(Changes, IncludeAPortThatComesIntoDispute) {
    EXPECT_EQ(changes("a,,sw,,,1,,US,1\n", "a,,sw,,,1,,US,1\nb,,sw,,,1,,US,2\n"),
              "~sw 1: room 1, US > dispute\n");
}

TEST(Changes, FollowACorrectedStyle) {
    EXPECT_EQ(changes("a,,sw,cisco,1,Gi1/0/1,,US,1\nb,,sw,,,Gi1/0/3,,US,3\n",
                      "a,,sw,cisco,3,Gi1/0/1,,US,1\nb,,sw,,,Gi1/0/3,,US,3\n"),
              "~sw Gi1/0/1: room 3, US > room 1, US\n~sw Gi1/0/3: none > room 3, US\n");
    EXPECT_EQ(changes("a,,sw,,,ge-0/0/1,,US,1\n", "a,,sw,juniper,,ge-0/0/1,,US,1\n"),
              "~sw ge-0/0/1: none > room 1, US\n");
}

TEST(Changes, IncludeALocationThatOnlyKeaNames) {
    const std::string before = "a,,,,,,,US,1\nb,,,,,,,US,2\n";
    const std::string after = "a,,,,,,,US,3\nc,,,,,,,US,2\n";
    EXPECT_EQ(changes(before, after), "~location a: room 1, US > room 3, US\n+location c: none > "
                                      "room 2, US\n-location b: room 2, US > none\n");
    const ChangeCounts counts = countChanges(*loadCsv(HEADER + before).catalog,
                                             *loadCsv(HEADER + "a,,,,,,,US,3\n").catalog);
    EXPECT_EQ(std::tie(counts.added, counts.removed, counts.changed), std::tuple(0U, 1U, 1U));
}

TEST(Changes, AreNoneForALocationWhosePositionMovesInTheFile) {
    const std::string header = "id,subnet,country,room,latitude,longitude\n";
    const std::string a = "a,10.1.0.0/16,US,1,38.5,-121.5\n";
    const std::string b = "b,10.2.0.0/16,US,2,44.1,-121.3\n";
    EXPECT_EQ(changes(loadCsv(header + a + b), loadCsv(header + b + a)), "");
    EXPECT_EQ(changes(loadCsv(header + b), loadCsv(header + a + b)),
              "+subnet 10.1.0.0/16: none > room 1, US\n");
}

TEST(Changes, LeaveOutALocationThatWasNeverServed) {
    const std::string sound = "a,,,,,,,US,1\n";
    EXPECT_EQ(changes(sound, sound + "b,,,,,,,,2\n"), "");
    EXPECT_EQ(changes(sound + "b,,,,,,,,2\n", sound), "");
    EXPECT_EQ(changes(sound, "a,,,,,,,,1\n"), "~location a: room 1, US > error\n");
}

TEST(Changes, IncludeARuleThatOnlyKeepsItsClientsFromWeakerOnes) {
    const std::string subnet = ",10.0.0.0/24,,,,,,US,\n";
    const std::string disputed = ",,sw,,,7,,US,301\n,,sw,,,7,,US,302\n";
    EXPECT_EQ(changes(subnet, subnet + disputed), "+sw 7: none > dispute\n");
    EXPECT_EQ(changes(subnet + ",,sw,,,7,,,301\n", subnet), "-sw 7: error > none\n");
    EXPECT_EQ(changes(subnet + disputed, subnet + ",,sw,,,7,,,301\n"), "");
}

TEST(Changes, IncludeThePortsIdsInAStyleThatIsTakenAway) {
    EXPECT_EQ(changes(",,sw,juniper,,ge-0/0/7,,US,1\n", ",,sw,,,ge-0/0/7,,US,1\n"),
              "~sw ge-0/0/7, for a client with circuit-id=\"ge-0/0/7.0:0\": room 1, US > none\n");
}

TEST(Changes, SayWhichKeaSubnetAPrefixBesideAStartWouldAffect) {
    const std::string start = ",10.0.0.0,,,,,,US,1\n";
    EXPECT_EQ(changes(start, start + ",10.0.0.0/25,,,,,,US,2\n"),
              "~subnet 10.0.0.0, if Kea's subnet is 10.0.0.0/25: room 1, US > dispute\n"
              "+subnet 10.0.0.0/25, if Kea's subnet is 10.0.0.0/24: room 1, US > room 2, US\n");
    // The prefix adds nothing to the wider one, but it outranks the start.
    const std::string wide = start + ",8.0.0.0/6,,,,,,US,2\n";
    EXPECT_EQ(changes(wide, wide + ",10.0.1.0/24,,,,,,US,2\n"),
              "+subnet 10.0.1.0/24, if Kea's subnet is 10.0.0.0/23: room 1, US > room 2, US\n");
}

TEST(Changes, IncludeASubnetWithTheDefaultsAddress) {
    const std::string fallback = "subnet,default,country\n,yes,US\n";
    EXPECT_EQ(changes(loadCsv(fallback), loadCsv(fallback + "10.0.0.0/8,,US\n")),
              "+subnet 10.0.0.0/8, if Kea has option-data or a shared network's location for it: "
              "none > US\n");
}

TEST(Changes, IncludeThePortsThatASwitchWithNoRuleKeepsItsClientsFrom) {
    const std::string ports = "sw1,X1,,e1-2,,,US,,1\n";
    const std::string shield = "sw2,X1,192.0.2.9,,,,US,,7\n";
    const std::string whom = ", for a client with relay=\"192.0.2.9\", which is on switch sw2: ";
    EXPECT_EQ(wiremapChanges(ports, ports + shield),
              "~sw1 e1" + whom + "room 1, US > none\n~sw1 e2" + whom + "room 1, US > none\n");
    EXPECT_EQ(wiremapChanges(ports + "sw2,X1,192.0.2.9,e1,,,US,,7\n", ports),
              "-sw2 e1: room 7, US > room 1, US\n~sw1 e2" + whom + "none > room 1, US\n");
    EXPECT_EQ(wiremapChanges(ports, ports + "sw2,X2,192.0.2.9,,,,US,,7\n"), "");
}

TEST(Changes, GiveOneExampleForASwitchThatCouldBeBehindAnyRelay) {
    const std::string ports = "sw1,,192.0.2.1,e1-9,,,US,,1\nsw2,,192.0.2.2,e1-9,,,US,,2\n";
    EXPECT_EQ(wiremapChanges(ports, ports + "sw3,X3,,,,,US,,7\n"),
              "~sw1 e1, for a client with remote-id=\"X3\", which is on switch sw3, and perhaps on "
              "other ports: room 1, US > none\n");
}

TEST(Changes, IncludeAPortWithItsSwitchsAddressOnlyIfItOutranksAnotherRule) {
    const std::string whole = "sw1,X1,,,,,US,Bend,\n";
    const std::string port = "sw1,,,e1,,,US,Bend,\n";
    EXPECT_EQ(wiremapChanges(whole, whole + port), "");
    for (const auto& [between, client] :
         std::map<std::string, std::string>{{",,,,,phones,US,Davis,\n", "class='phones'"},
                                            {",,192.0.2.1,,e1,,US,Davis,\n", "relay=\"192.0.2.1\""},
                                            {",,,,E1,,US,Davis,\n", "circuit-id=\"E1\""}}) {
        const std::string before = whole + between;
        EXPECT_EQ(wiremapChanges(before, before + port),
                  "+sw1 e1, for a client with " + client + ": Davis, US > Bend, US\n");
    }
}

TEST(Changes, IncludeASpellingThatAStrongerRuleLeaves) {
    const std::string before =
        ",,192.0.2.1,,,,US,Bend,\n,X1,192.0.2.1,,,,US,Davis,\nsw1,X1,,e1,,,US,Elgin,\n";
    EXPECT_EQ(wiremapChanges(before, before + ",,192.0.2.1,,e1,,US,Bend,\n"),
              "+port circuit-id=\"e1\" relay=\"192.0.2.1\", for a client with "
              "circuit-id=\"0x22653122\" remote-id=\"X1\": Davis, US > Bend, US\n");
}

TEST(Changes, IncludeANameThatBecomesARemoteIdAndSoHasOneCase) {
    EXPECT_EQ(wiremapChanges("sw1,,,e1,,,US,,1\n", "sw1,sw1,,e1,,,US,,1\n"),
              "~sw1 e1, for a client with remote-id=\"SW1\": room 1, US > none\n");
    // In another case it is no longer a switch of its own, and so is taken for its relay's.
    const std::string relay = "sw2,,192.0.2.1,e1,,,US,,2\n,,192.0.2.1,,e1,,US,,3\n";
    EXPECT_EQ(wiremapChanges(relay + "sw1,,,,,,US,,1\n", relay + "sw1,sw1,,,,,US,,1\n"),
              "~sw2 e1, for a client with circuit-id=\"E1\" remote-id=\"SW1\", which is on switch "
              "sw1, and perhaps on other ports: none > room 2, US\n");
}

TEST(Changes, IncludeAnIdThatKeaMayNameUnlessItsRulesHaveALine) {
    EXPECT_EQ(changes("a,10.0.0.0/8,,,,,,US,1\n", "b,10.0.0.0/8,,,,,,US,1\n"),
              "+location b: none > room 1, US\n-location a: room 1, US > none\n");
    EXPECT_EQ(changes("a,10.0.0.0/8,,,,,,US,1\n", "a,10.0.0.0/8,,,,,,US,2\n"),
              "~subnet 10.0.0.0/8: room 1, US > room 2, US\n");
    const std::string child = "id,parent,country,A3\nb,a,,Bend\n";
    EXPECT_EQ(changes(loadCsv(child + "a,,US,Davis\n"), loadCsv(child + "a,,US,Elgin\n")),
              "~location a: Davis, US > Elgin, US\n");
}

TEST(Changes, IncludeALocationThatMovesWhileItsRuleIsReplaced) {
    EXPECT_EQ(changes("a,10.1.0.0/16,,,,,,US,1\n", "a,10.2.0.0/16,,,,,,US,2\n"),
              "+subnet 10.2.0.0/16: none > room 2, US\n-subnet 10.1.0.0/16: room 1, US > none\n"
              "~location a: room 1, US > room 2, US\n");
}

TEST(Changes, DoNotPromiseAPrefixsAddressWhereItsStartDisputesIt) {
    const std::string start = ",10.0.0.0,,,,,,US,1\n";
    EXPECT_EQ(changes(start, start + ",10.0.0.0/24,,,,,,US,1\n"),
              "~subnet 10.0.0.0, if Kea's subnet is 10.0.0.0/24: room 1, US > dispute\n"
              "+subnet 10.0.0.0/24, unless Kea's subnet starts at 10.0.0.0: none > room 1, US\n");
}

TEST(Changes, NameASwitchOnlyForIdsThatAreItsOwn) {
    EXPECT_THAT(wiremapChanges("a,,192.0.2.1,e1,,,US,,1\n", "a,X1,192.0.2.1,e1,,,US,,1\n"),
                testing::Not(testing::HasSubstr("which is on switch")));
}

TEST(Changes, FindTheOneOfManySwitchesThatAPortNowOutranks) {
    std::string before = ",,192.0.2.1,,,,US,Bend,\n";
    for (int i = 10; i < 40; ++i) {
        before += ",X" + std::to_string(i) + ",,,,,US," + (i == 33 ? "Davis" : "Bend") + ",\n";
    }
    EXPECT_THAT(wiremapChanges(before, before + ",,192.0.2.1,,e1,,US,Bend,\n"),
                testing::EndsWith("remote-id=\"X33\": Davis, US > Bend, US\n"));
}

TEST(Changes, TakeWorkInProportionToTheSwitches) {
    // `row` gives one switch's rows, from its name, its relay, and whether its number is even.
    const auto wiremap = [](size_t count, const auto& row) {
        std::string text = "switch,remote-id,relay,port,country,A3\n";
        for (size_t i = 0; i < count; ++i) {
            text += row("sw" + std::to_string(i), "192.0.2." + std::to_string(i + 1), i % 2 == 0);
        }
        return loadCsv(text);
    };
    const auto whole = [](const std::string& name, const std::string& relay, bool by_name) {
        return name + ",," + (by_name ? "" : relay) + ",,US," + name + "\n";
    };
    const auto with_ports = [&](const std::string& name, const std::string& relay, bool by_name) {
        return whole(name, relay, by_name) + name + ",,,e1-8,US," + name + "\n";
    };
    const auto by_relay = [](const std::string& name, const std::string& relay, bool) {
        return name + ",," + relay + ",e1-8,US," + name + "\n";
    };
    const auto by_id = [](const std::string& name, const std::string&, bool) {
        return name + ",id-" + name + ",,e1-8,US," + name + "\n";
    };
    const auto checks = [&](size_t count, const auto& before, const auto& after) {
        size_t checked = 0;
        countChanges(*wiremap(count, before).catalog, *wiremap(count, after).catalog,
                     Checkpoint([&] { ++checked; }));
        return checked;
    };
    EXPECT_LT(checks(200, whole, with_ports), 6 * checks(50, whole, with_ports));
    EXPECT_LT(checks(200, by_relay, by_id), 6 * checks(50, by_relay, by_id));
}

TEST(Difference, NamesEachElementFromTheRoomOutwards) {
    const auto words = [](const std::string& before, const std::string& after) {
        return difference(addressOf(before), addressOf(after));
    };
    EXPECT_EQ(
        words("\2US" + tlv(3, "Davis") + tlv(28, "301"), "\2US" + tlv(3, "Davis") + tlv(28, "302")),
        "room 301 becomes 302");
    EXPECT_EQ(words("\2US" + tlv(16, "N") + tlv(27, "3"), "\2CA" + tlv(27, "4") + tlv(33, "7")),
              "gains seat 7, floor 3 becomes 4, loses PRD N, country US becomes CA");
    EXPECT_EQ(words("\2DE" + tlv(0, "de") + tlv(3, "Köln"),
                    "\2DE" + tlv(3, "Köln") + tlv(0, "en") + tlv(3, "Cologne")),
              "gains city Cologne (en), loses language de");
}

} // namespace civic::test
