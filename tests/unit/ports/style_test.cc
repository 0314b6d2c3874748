#include "ports/style.h"
#include "support.h"

#include <rapidcheck.h>

namespace civic::test {
namespace {

Style styled(const std::string& text, uint8_t first_port = 3) {
    Style style = Style::parse(text).value();
    style.setFirstPort(first_port);
    return style;
}

struct Sent {
    std::string name;
    std::string id;
};

/// A port's name and what it sends, written out apart from the code under test.
Sent sentBy(const std::string& style, int module, int port, int channel, int vlan) {
    const std::string m = std::to_string(module);
    const std::string p = std::to_string(port);
    const std::string v = std::to_string(vlan);
    if (style == "cisco") {
        return {"Gi" + m + "/0/" + p,
                {0, 4, static_cast<char>(vlan / 256), static_cast<char>(vlan),
                 static_cast<char>(module), static_cast<char>(port + 2)}};
    }
    if (style == "procurve") {
        const int index = module * 100 + port;
        return {std::to_string(index), {static_cast<char>(index / 256), static_cast<char>(index)}};
    }
    if (style == "juniper") {
        const std::string name =
            "xe-" + m + "/0/" + p + (channel == 0 ? "" : ":" + std::to_string(channel));
        return {name, name + ".0:" + v};
    }
    if (style == "arista") {
        return {"Et" + m + "/" + p, "Ethernet" + m + "/" + p + ":Vlan" + v};
    }
    if (style == "huawei") {
        return {"GE" + m + "/0/" + p,
                "GigabitEthernet" + m + "/0/" + p + ":" + v + ".0 sw/0/0/0/0/0"};
    }
    if (style == "mikrotik") {
        return {"ether" + m + "_" + p, "ether" + m + "_" + p + ":" + v};
    }
    if (style == "text") {
        return {"gi" + m + "/0/" + p, "GigabitEthernet" + m + "/0/" + p};
    }
    return {m + "/" + p, "olt-" + v + " eth " + m + "/" + p + ":" + v + ".7"};
}

} // namespace

TEST(Style, FindsThePortInWhatEachVendorSends) {
    const std::vector<std::array<std::string, 3>> cases{
        {"text", "gi1/0/07", "GigabitEthernet1/0/7"},
        {"text", "TenGigabitEthernet 1/1/1", "Te1/1/1"},
        {"text", "Room-101", "\1\x08room-101"},
        {"text", "port1", "port1\0"s},
        {"cisco", "Gi2/0/7", "\0\4\0\x0a\2\x09"s},
        {"Cisco", "FastEthernet0/7", "\0\4\x0f\xfe\0\x09"s},
        {"juniper", "ge-0/0/1", "ge-0/0/1.0:43"},
        {"juniper", "ge-0/0/1.0", "ge-0/0/1:voice"},
        {"juniper", "GE-0/0/1", "ge-0/0/1:2"},
        {"juniper", "xe-0/0/1", "xe-0/0/1:10"},
        {"juniper", "ge-0/0/1", "ex-1:ge-0/0/1.0:10-20"},
        {"juniper", "xe-0/0/1:2", "xe-0/0/1:2.0:voice"},
        {"juniper", "xe-0/0/1:2", "xe-0/0/1:2:voice"},
        {"juniper", "ae4", "ae4.0:voice"},
        {"arista", "Et14", "Ethernet14:Vlan2001"},
        {"arista", "Eth1/2", "leaf1:Ethernet1/2.100"},
        {"huawei", "GE0/0/1", "GigabitEthernet0/0/1:10.0 sw/0/0/0/0/0"},
        {"huawei", "10GE1/0/1", "10GE1/0/1.5:5.0 sw/0/0/0/0/0"},
        {"mikrotik", "ether2", "ether2:10"},
        {"mikrotik", "eth 0/2", "Front office eth 0/2"},
        {"mikrotik", "0/2", "MikroTik eth 0/2:10"},
        {"procurve", "7", "\0\7"s},
        {"procurve", "07", "\7"},
        {"{*} eth {port}:{*}", "0/0/5", "olt-1 eth 0/0/5:30.100 00:11"},
        {"{*}|{*}|{port}", "1/1/3", "node|5|1/1/3"},
        {"port {port}", "port 7", "Port port 7"}};
    for (const auto& [style, name, id] : cases) {
        const StyledPort port = styled(style).read(name);
        EXPECT_EQ(port.fault, "") << name;
        EXPECT_EQ(styled(style).keyIn(id), port.key) << name;
        EXPECT_EQ(styled(style).keyIn(styled(style).circuitIdOf(name)), port.key) << name;
    }
}

TEST(Style, KeepsLookalikePortsApart) {
    const std::vector<std::array<std::string, 3>> cases{
        {"text", "Gi1/0/1", "Gi1/0/11"},
        {"text", "Gi1/0/1", "Te1/0/1"},
        {"text", "Tw1/0/1", "Twe1/0/1"},
        {"text", "E1", "Ethernet1"},
        {"text", "desk-07", "desk-7"},
        {"text", "Gi1/0/100", "Gi1/0/10"},
        {"cisco", "Gi1/0/7", "\0\4\0\x0a\1\7"s},
        {"cisco", "Gi1/0/7", "\1\4\0\x0a\1\x09"s},
        {"cisco", "Gi1/0/7", "Gi1/0/7"},
        {"juniper", "ge-0/0/1", "ge-0/0/11.0:43"},
        {"juniper", "xe-0/0/1", "xe-0/0/1:2.0:voice"},
        {"juniper", "xe-0/0/1", "xe-0/0/1:2"},
        {"arista", "Et1", "Ethernet1/1:Vlan1"},
        {"procurve", "7", "7"},
        {"procurve", "7", "\0\x0a\0\7"s},
        {"{*}:{port}:{*}", "b", "a:b:c:d"},
        {"{*}:{port}:{*}", "c", "a:b:c:d"},
        {"eth {port}", "1", "x eth 1"}};
    for (const auto& [style, name, id] : cases) {
        EXPECT_NE(styled(style).read(name).key, "") << name;
        EXPECT_NE(styled(style).keyIn(id), styled(style).read(name).key) << name;
    }
}

TEST(Style, RefusesANameThatItCannotExpressWithCertainty) {
    const std::vector<std::array<std::string, 3>> cases{
        {"cisco", "Te1/1/1", "uplink"},         {"cisco", "7", "like Gi1/0/7"},
        {"cisco", "Po1/1", "like Gi1/0/7"},     {"cisco", "Gi0/0", "does not fit"},
        {"cisco", "Gi1/0/254", "does not fit"}, {"cisco", "Gi256/0/1", "does not fit"},
        {"juniper", "7", "style juniper"},      {"juniper", "ge-0/0/1:voice", "write 'ge-0/0/1'"},
        {"arista", "14", "style arista"},       {"huawei", "0/0/1", "style huawei"},
        {"procurve", "B11", "ifIndex"},         {"{port}:{*}", "1:7", "template"}};
    for (const auto& [style, name, fault] : cases) {
        EXPECT_THAT(styled(style).read(name).fault, HasSubstr(fault)) << name;
    }
}

TEST(Style, IsAVendorOrATemplateWithOnePort) {
    for (const char* const text :
         {"ciso", "", "{*}", "{port}{port}", "{*}{port}", "{port}{*}", "{port}:{vlan}"}) {
        EXPECT_FALSE(Style::parse(text)) << text;
    }
    EXPECT_THAT(Style::faultIn("ciso"), HasSubstr("did you mean cisco?"));
}

TEST(Style, NeverDecodesTwoPortsAlikeAndNeverMindsTheVlan) {
    for (const std::string text : {"text", "cisco", "juniper", "arista", "huawei", "mikrotik",
                                   "procurve", "{*} eth {port}:{*}"}) {
        const Style style = styled(text);
        EXPECT_TRUE(rc::check([&] {
            // Few values, of which some are the start of others, so that near misses are usual.
            const auto any = [&] {
                return sentBy(text, *rc::gen::element(1, 11), *rc::gen::element(1, 2, 10, 11, 12),
                              *rc::gen::element(0, 1), *rc::gen::element(1, 2, 11, 258, 4094));
            };
            for (int pair = 0; pair < 20; ++pair) {
                const Sent a = any();
                const Sent b = any();
                RC_ASSERT((style.keyIn(a.id) == style.keyIn(b.id)) == (a.name == b.name));
                RC_ASSERT((style.keyIn(a.id) == style.read(b.name).key) == (a.name == b.name));
            }
        })) << text;
    }
}

} // namespace civic::test
