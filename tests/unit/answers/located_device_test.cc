#include "answers/located_device.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace civic {
namespace {

using nlohmann::json;
using nlohmann::ordered_json;

constexpr const char* WHOLE = R"({
    "ip": "2001:db8:1::", "prefix-length": 56, "hw-address": "00:00:5e:00:53:af", "duid": "00:03",
    "hostname": "phone", "last-seen": "2023-11-14T22:13:20Z", "port-seen": "2023-11-14T21:13:20Z",
    "circuit-id": "Gi1/0/7", "remote-id": "sw", "relay": "2001:db8::1", "switch": "lib-1",
    "port": "GigabitEthernet1/0/7", "location": "301", "rule": "default", "source": "a.xml:2",
    "payload": "025553", "geoloc": "0a0b", "elin": "5305550100", "generated-id": true,
    "coordinates": {"latitude": 38.5449, "longitude": -121.7404999, "radius": 1.0,
                    "latitude-uncertainty": 0.00005, "longitude-uncertainty": 2.0, "altitude": 3.0,
                    "altitude-uncertainty": 4.0, "altitude-floor": 5.0},
    "precision": "room", "unmapped-port": true, "uncertain": true, "superseded": true,
    "other-leases": ["2001:db8::7"]})";

constexpr const char* BARE = R"({
    "ip": "192.0.2.7", "hostname": "", "last-seen": "1970-01-01T00:00:00Z", "reason": "no address",
    "precision": "none", "unmapped-port": false, "uncertain": false})";

TEST(LocatedDevice, IsWrittenAsItWasRead) {
    for (const char* const text : {WHOLE, BARE}) {
        const ordered_json written = LocatedDevice::fromJson(ordered_json::parse(text)).toJson();
        EXPECT_EQ(json::parse(written.dump()), json::parse(text));
    }
}

TEST(LocatedDevice, HoldsValuesAndNotTheirSpellings) {
    const LocatedDevice device = LocatedDevice::fromJson(ordered_json::parse(WHOLE));
    EXPECT_EQ(device.last_seen, 1700000000);
    EXPECT_EQ(device.port_seen, 1699996400);
    EXPECT_EQ(device.payload(), "\2US");
    EXPECT_EQ(device.switch_name, "lib-1");
    EXPECT_EQ(device.precision, Precision::Room);
    const Position position =
        device.location.value_or(LocationAnswer()).site.position.value_or(Position());
    EXPECT_EQ(position.longitude, -121.7404999);
    EXPECT_EQ(position.altitude, 3);
}

TEST(LocatedDevice, AMemberOfTheWrongFormIsRefused) {
    for (const char* const change :
         {R"({"last-seen": "yesterday"})", R"({"last-seen": null})", R"({"port-seen": 7})",
          R"({"payload": "zz"})", R"({"uncertain": "no"})",
          R"({"coordinates": {"latitude": null}})"}) {
        ordered_json object = ordered_json::parse(WHOLE);
        object.merge_patch(ordered_json::parse(change));
        EXPECT_THROW(LocatedDevice::fromJson(object), std::invalid_argument) << change;
    }
}

LocatedDevice seen(const std::string& ip, std::time_t time, const std::string& payload) {
    LocatedDevice device;
    device.ip = ip;
    device.last_seen = time;
    device.location.emplace().payload = payload;
    return device;
}

TEST(LocatedDevice, OfSeveralAnswersTheMostRecentWinsAndATieElsewhereIsUncertain) {
    LocatedDevice old = seen("a", 1, "gym");
    old.other_leases = {"b", "c"};
    const LocatedDevice latest = mostRecent({old, seen("b", 2, "hall"), seen("d", 2, "hall")});
    EXPECT_EQ(latest.ip, "b");
    EXPECT_THAT(latest.other_leases, testing::ElementsAre("a", "c", "d"));
    EXPECT_FALSE(latest.uncertain);
    EXPECT_TRUE(mostRecent({seen("a", 2, "gym"), seen("b", 2, "hall")}).uncertain);
}

} // namespace
} // namespace civic
