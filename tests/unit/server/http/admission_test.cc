#include "server/http/eviction.h"
#include "server/http/waiting_room.h"
#include "server/http/whole_request.h"
#include "support.h"

namespace civic::server {
namespace {

using namespace test;

/// Its listener's port tells it from the others.
Arrival arrival(uint32_t source, uint16_t number) {
    const IpAddress address = IpAddress::fromV4(source);
    return {Descriptor(), address, {address, number}, nullptr};
}

TEST(WaitingRoom, TheQuietestAddressGoesFirstAndTheBusiestLosesItsOldest) {
    WaitingRoom room(4);
    EXPECT_FALSE(room.add(arrival(1, 10)));
    for (const uint16_t number : std::array<uint16_t, 3>{20, 21, 22}) {
        EXPECT_FALSE(room.add(arrival(2, number)));
    }
    EXPECT_EQ(room.add(arrival(2, 23)).value().listener.port, 20);
    EXPECT_EQ(room.add(arrival(3, 30)).value().listener.port, 21);
    std::vector<int> order;
    while (const std::optional<Arrival> next = room.next()) {
        order.push_back(next->listener.port);
    }
    EXPECT_THAT(order, ElementsAre(30, 10, 23, 22));
    EXPECT_TRUE(room.empty());
}

TEST(WaitingRoom, AnAddressThatKeepsBeingDroppedGoesLast) {
    WaitingRoom room(2);
    room.noteDropped(IpAddress::fromV4(2));
    room.noteDropped(IpAddress::fromV4(3));
    room.add(arrival(1, 10));
    room.add(arrival(2, 20));
    EXPECT_EQ(room.add(arrival(3, 30)).value().listener.port, 20);
    EXPECT_EQ(room.next().value().listener.port, 10);
}

Arrival withWholeRequest(uint32_t source, uint16_t number) {
    std::array<int, 2> ends{};
    EXPECT_EQ(socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()), 0);
    const Descriptor client(ends[0]);
    const std::string request = "GET / HTTP/1.1\r\n\r\n";
    EXPECT_GT(write(client.get(), request.data(), request.size()), 0);
    Arrival asking = arrival(source, number);
    asking.socket = Descriptor(ends[1]);
    return asking;
}

TEST(WaitingRoom, WholeRequestsOutlastIdleConnectionsFromTheirOwnAddressAndGoInInTurn) {
    WaitingRoom room(4);
    room.add(withWholeRequest(1, 1));
    room.add(withWholeRequest(1, 2));
    for (uint16_t number = 3; number < 50; ++number) {
        room.add(arrival(1, number));
    }
    for (const int number : {1, 2}) {
        EXPECT_EQ(room.next().value().listener.port, number);
    }
}

TEST(WholeRequest, NeedsItsLastOctet) {
    for (const auto& [octets, encrypted] : std::vector<std::pair<std::string, bool>>{
             {"GET / HTTP/1.1\r\nA: Content-Length: 9\r\n\r\n", false},
             {"POST / HTTP/1.1\r\ncontent-length: 3\r\n\r\nabc", false},
             {"POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n0\r\n\r\n", false},
             {"\x16\3\1\1\2" + std::string(258, 'x'), true}}) {
        for (size_t size = 0; size <= octets.size(); ++size) {
            EXPECT_EQ(looksWhole(octets.substr(0, size), encrypted), size == octets.size()) << size;
        }
    }
}

const TimePoint NOW = TimePoint() + 1h;

Occupant stranger(uint32_t source, Duration age) {
    return {IpAddress::fromV4(source), NOW - age};
}

Occupant user(Duration age) {
    return {IpAddress::fromV4(9), NOW - age, true};
}

TEST(Eviction, TakesTheOldestOfTheBusiestAddress) {
    EXPECT_EQ(chooseToClose({stranger(1, 9s), stranger(2, 1s), stranger(2, 2s)}, NOW), 2U);
    EXPECT_EQ(chooseToClose({stranger(1, 9s), stranger(2, 1ms), stranger(2, 2ms)}, NOW),
              std::nullopt);
}

TEST(Eviction, SparesOneThatAwaitsItsAnswer) {
    Occupant awaiting = stranger(1, 2s);
    awaiting.is_awaiting = true;
    EXPECT_EQ(chooseToClose({awaiting, stranger(1, 1s)}, NOW), 1U);
    EXPECT_EQ(chooseToClose({awaiting}, NOW), std::nullopt);
}

TEST(Eviction, SparesUsersUnlessTheyFillTheLane) {
    EXPECT_EQ(chooseToClose({user(9s), stranger(1, 1s)}, NOW), 1U);
    EXPECT_EQ(chooseToClose({user(9s), stranger(1, 1ms)}, NOW), std::nullopt);
    EXPECT_EQ(chooseToClose({user(8s), user(9s)}, NOW), 1U);
}

} // namespace
} // namespace civic::server
