#include "match/by_subnet.h"

#include "asking.h"

namespace civic::test {
namespace {

std::string bySubnet(const Loaded& loaded, const std::string& ip, const SubnetFacts& subnet = {}) {
    GivenFacts facts(subnet);
    const Decision decision = decideBySubnet(*loaded.catalog, IpAddress::parse(ip).value(), facts);
    return decision.location != nullptr ? std::string(decision.location->id) : "none";
}

TEST(BySubnet, OnlyTheSubnetsOwnRuleOrContextCounts) {
    const Loaded loaded = loadXml(locations(
        room("hall", "<subnet>192.0.2.0/24</subnet><subnet>2001:db8::/64</subnet>") +
        room("office", "<default/>") + room("everyone", "<class>ALL</class>") + room("named", "")));
    EXPECT_EQ(bySubnet(loaded, "192.0.2.7"), "hall");
    EXPECT_EQ(bySubnet(loaded, "2001:db8::7"), "hall");
    EXPECT_EQ(bySubnet(loaded, "198.51.100.7"), "none");
    EXPECT_EQ(bySubnet(loaded, "198.51.100.7", {{}, "named", {}}), "named");
    EXPECT_EQ(bySubnet(loaded, "198.51.100.7", {{}, {}, "named"}), "named");
}

TEST(BySubnet, ARuleForEveryAddressIsADefault) {
    const Loaded loaded =
        loadXml(locations(room("office", "<subnet>0.0.0.0/0</subnet><subnet>::/0</subnet>")));
    ASSERT_EQ(ask(loaded, {{"ip", "198.51.100.7"}}), "office");
    EXPECT_EQ(bySubnet(loaded, "198.51.100.7"), "none");
    EXPECT_EQ(bySubnet(loaded, "2001:db8::7"), "none");
}

} // namespace
} // namespace civic::test
