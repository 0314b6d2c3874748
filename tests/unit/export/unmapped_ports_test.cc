#include "export/unmapped_ports.h"

#include "support.h"
#include "wire/decode.h"

#include <sstream>

namespace civic::test {
namespace {

const std::string DAVIS = "\2US" + tlv(3, "Davis");

LocatedDevice deviceOn(const std::string& port, const std::string& id = "library",
                       const std::string& payload = DAVIS,
                       const std::string& rule = "subnet 192.0.2.0/24") {
    LocatedDevice device;
    device.switch_name = "lib-1";
    device.port = port;
    LocationAnswer& location = device.location.emplace();
    location.id = id;
    location.rule = rule;
    location.payload = payload;
    return device;
}

std::string wiremapOf(const std::vector<LocatedDevice>& devices, size_t expected_comments = 0) {
    UnmappedPorts ports(
        [](std::string_view payload) { return payload.empty() ? Address() : addressOf(payload); });
    for (const LocatedDevice& device : devices) {
        ports.add(device, "192.0.2.9");
    }
    std::ostringstream out;
    EXPECT_EQ(ports.write(out), expected_comments);
    return out.str();
}

TEST(UnmappedPorts, HaveOneRowEachInNaturalOrderHoweverTheyAreSpelt) {
    EXPECT_EQ(
        wiremapOf({deviceOn("Gi1/0/10"), deviceOn("GigabitEthernet1/0/2"), deviceOn("Gi1/0/2")}),
        "parent,switch,port,floor,room,notes\n"
        "library,lib-1,Gi1/0/2,,,2 devices such as 192.0.2.9\n"
        "library,lib-1,Gi1/0/10,,,1 device: 192.0.2.9\n");
}

TEST(UnmappedPorts, GetOnlyWhatTheAddressesOfTheirDevicesShare) {
    EXPECT_EQ(wiremapOf({deviceOn("1", "a", DAVIS + tlv(25, "North") + tlv(27, "2")),
                         deviceOn("1", "b", DAVIS + tlv(25, "South") + tlv(27, "2"))}),
              "parent,switch,port,country,A3,floor,room,notes\n"
              ",lib-1,1,US,Davis,,,2 devices such as 192.0.2.9\n");
}

TEST(UnmappedPorts, DoNotTakeTheLocationOfOneDeviceAsTheirParent) {
    EXPECT_EQ(wiremapOf({deviceOn("1", "desk", DAVIS, "client hw-address=\"00:00:5e:00:53:01\"")}),
              "parent,switch,port,country,A3,floor,room,notes\n"
              ",lib-1,1,US,Davis,,,1 device: 192.0.2.9\n");
}

TEST(UnmappedPorts, AreCommentsIfTheRowWouldMatchEverySwitch) {
    LocatedDevice device;
    device.circuit_id = "7";
    device.hostname = "printer";
    EXPECT_EQ(wiremapOf({device}, 1),
              "parent,circuit-id,floor,room,notes\n"
              "# add a remote-id or this matches every switch,7,,,1 device: printer\n");
}

} // namespace
} // namespace civic::test
