#include "kea/control/subnet_answers.h"

#include "kea/control/scripted_kea.h"

namespace civic::test {
namespace {

constexpr bool OWN_FAMILY = true, OTHER_FAMILY = false, ALL_HEARD = true, ONE_FAILED = false;

SubnetAnswer answer(const std::string& payload, bool own_family) {
    SubnetAnswer result{{}, own_family, own_family};
    if (!payload.empty()) {
        result.device.location.emplace().payload = payload;
    }
    return result;
}

std::string settled(const std::vector<SubnetAnswer>& answers, bool all_were_heard) {
    const std::optional<LocatedDevice> device = settleSubnet(answers, all_were_heard);
    if (!device) {
        return "unknown";
    }
    return device->location ? device->location->payload : "none";
}

TEST(SubnetAnswers, AServerOfTheOtherFamilyCountsOnlyWhereNoOtherCouldKnow) {
    EXPECT_EQ(settled({answer("a", OTHER_FAMILY), answer("b", OWN_FAMILY)}, ALL_HEARD), "b");
    EXPECT_EQ(settled({answer("a", OTHER_FAMILY), answer("", OWN_FAMILY)}, ALL_HEARD), "none");
    EXPECT_EQ(settled({answer("a", OTHER_FAMILY)}, ALL_HEARD), "a");
    EXPECT_EQ(settled({answer("a", OTHER_FAMILY)}, ONE_FAILED), "unknown");
    EXPECT_EQ(settled({answer("b", OWN_FAMILY)}, ONE_FAILED), "b");
    EXPECT_EQ(settled({}, ONE_FAILED), "unknown");
}

TEST(SubnetAnswers, AServerDoesNotSpeakForTheSubnetOfOneThatIsSilent) {
    SubnetAnswer elsewhere = answer("a", OWN_FAMILY);
    elsewhere.own_subnet = false;
    EXPECT_EQ(settled({elsewhere}, ALL_HEARD), "a");
    EXPECT_EQ(settled({elsewhere}, ONE_FAILED), "unknown");
}

TEST(SubnetAnswers, ServersThatDisagreeGiveNoLocation) {
    const SubnetAnswer a = answer("a", OWN_FAMILY), b = answer("b", OWN_FAMILY);
    const SubnetAnswer silent = answer("", OWN_FAMILY);
    EXPECT_EQ(settled({a, a}, ALL_HEARD), "a");
    EXPECT_EQ(settled({silent, a, silent}, ALL_HEARD), "a");
    EXPECT_EQ(settled({a, b, a}, ALL_HEARD), "none");
    SubnetAnswer other_number = a;
    other_number.device.location.value().site.elin = "5305550100";
    EXPECT_EQ(settled({a, other_number}, ALL_HEARD), "none");
}

TEST(SubnetAnswers, AnOlderHookIsAFailureAndNotAnAnswer) {
    const ScriptedKea kea({R"({"result": 1, "text": "there is no argument 'subnet-only'"})"});
    EXPECT_THAT([&] { askSubnet(kea.client(), IpAddress::parse("192.0.2.7").value()); },
                ::testing::ThrowsMessage<ControlError>(HasSubstr("release 1.3.0 or later")));
}

} // namespace
} // namespace civic::test
