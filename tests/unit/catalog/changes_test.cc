#include "address/difference.h"
#include "asking.h"
#include "catalog/changes.h"
#include "wire/decode.h"

namespace civic::test {
namespace {

const std::string HEADER = "id,subnet,switch,style,first-port,port,circuit-id,country,room\n";

/// A line for each change, with the room before and after.
std::string changes(const Loaded& before, const Loaded& after) {
    const auto room_in = [](Payload payload) {
        return payload.empty() ? "none" : oneLine(addressOf(payload.octets()));
    };
    std::string text;
    forEachChange(*before.catalog, *after.catalog, [&](const Change& change) {
        text += "+-~"[static_cast<size_t>(change.kind)] + change.who() + ": " +
                room_in(change.before.payload) + " > " + room_in(change.after.payload) + "\n";
    });
    return text;
}

std::string changes(const std::string& before, const std::string& after) {
    return changes(loadCsv(HEADER + before), loadCsv(HEADER + after));
}

} // namespace

TEST(Changes, AreNoneForFilesThatAreReorderedRenamedOrConverted) {
    const Loaded table = loadCsv(
        HEADER + "a,,sw,,,Gi1/0/1-2,,US,a\n,10.0.0.0/8,,,,,,US,b\nc,,,,,,0:4:0:a:1:7,US,c\n");
    EXPECT_EQ(
        changes(
            table,
            loadXml(locations(
                room("c", "<port circuit-id='0x0004000a0107'/>") +
                room("b", "<subnet>10.0.0.0/8</subnet>") +
                room("a", "<port switch='other' remote-id='sw' name='GigabitEthernet1/0/2,1'/>")))),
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
              "~sw 1: room 1, US > none\n");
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
    EXPECT_EQ(changes(sound, "a,,,,,,,,1\n"), "~location a: room 1, US > none\n");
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
