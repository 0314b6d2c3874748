#include "support.h"
#include "wire/pasted.h"

namespace civic::test {
namespace {

/// The payload, or the fault and its offset.
std::string pasted(const std::string& text) {
    const Decoded decoded = decodePasted(text);
    return decoded.address
               ? encode(*decoded.address)
               : std::to_string(decoded.notes.back().offset) + ": " + decoded.notes.back().message;
}

void expectOregon(std::initializer_list<const char*> texts) {
    for (const char* const text : texts) {
        EXPECT_EQ(pasted(text), "\2US\1\2OR") << text;
    }
}

} // namespace

TEST(Pasted, TakesDnsmasqLines) {
    expectOregon({"dhcp-option=99,02:55:53:01:02:4f:52",
                  "dhcp-option-force = tag:a, tag:!b, 99, 02:55:53:01:02:4f:52 # annex",
                  "--dhcp-option=option6:36,02:55:53:01:02:4f:52",
                  "list dhcp_option '99,02:55:53:01:02:4f:52'",
                  "#dhcp-option=99,02:44:45\r\ndhcp-option=3,10.0.0.1\r\n"
                  "dhcp-option=lan,99,02:55:53:01:02:4f:52\r\ndhcp-authoritative\r\n"});
}

TEST(Pasted, TakesIosAndJunosLines) {
    expectOregon({"option 99 hex 0255.5301.024f.52", "option 99 instance 0 hex 0255.5301.024f.52",
                  "sw1(dhcp-config)# option 99 hex 02555301024f52",
                  "ip dhcp pool voice\n network 10.0.0.0 255.0.0.0\n option 150 ip 10.0.0.2\n"
                  " option 99 hex 0255.5301.\n024f.52\n default-router 10.0.0.1\n!\n",
                  "set dhcp-attributes option 99 hex-string 02555301024f52"});
}

TEST(Pasted, TakesRouterOsLines) {
    expectOregon({"/ip dhcp-server option add value=0x02555301024f52 name=a code=99",
                  "/ip dhcp-server option\nadd code=66 name=tftp value=\"'10.0.0.2'\"\n"
                  "add code=99 name=a value=\\\n    0x0255530\\\n    1024f52\n",
                  "add code=99 name=a value=\"0x02'US'0x010x02'OR'\"",
                  " 0 name=\"a\" code=99 value=\"0x02555301024f52\" raw-value=\"02555301024f52\""});
}

TEST(Pasted, TakesDhcpdLines) {
    expectOregon({R"(option geoconf-civic "\002US\001\002OR";)",
                  R"(option dhcp6.geoconf-civic "\x02US\1\2OR"; # annex)",
                  "option civic code 99 = string;\noption routers 10.0.0.1;\n"
                  "option civic\n  02:55:53: # country\n  01:02:4f:52;\n}"});
    EXPECT_EQ(pasted(R"(option geoconf-civic "\002US\003\tA=#;{}\\ b\023\0011\"\003Elm";)"),
              "\2US" + tlv(3, "A=#;{}\\ b") + tlv(19, "1") + tlv(34, "Elm"));
}

TEST(Pasted, TakesKeasOptionData) {
    expectOregon({R"({ "code": 99, "csv-format": false, "data": "02555301024f52" },)",
                  R"({"data":"2, 21843, 01024f52","name":"geoconf-civic"})",
                  "\"option-data\": [\n{ \"name\": \"routers\", \"data\": \"10.0.0.1\" },\n{\n"
                  "// \"data\": \"024445\",\n\"code\": 99,\n\"data\": \"02555301024f52\"\n}]"});
}

TEST(Pasted, TakesLldpMedFromSwitchesSnmpAndCaptures) {
    expectOregon({"07 02 55 53 01 02 4F 52", "02:07:02:55:53:01:02:4f:52",
                  "fe0d 0012bb03 02 07 02555301024f52 0000", "Hex-STRING: 07 02 55 53 01 02 4F 52",
                  "iso.0.8802.1.1.2.1.5.4795.1.2.9.1.2.36.2 = \"\"\n"
                  "iso.0.8802.1.1.2.1.5.4795.1.2.9.1.2.36.3 = Hex-STRING: 07 02 55 53 01 \n"
                  "02 4F 52 \n"});
    // A length of 99 is not option 99, nor is an empty fragment a length.
    EXPECT_EQ(pasted("63 025553 035e" + std::string(188, '7')),
              "\2US" + tlv(3, std::string(94, 'w')));
    EXPECT_EQ(pasted("6300 6363 025553 035e" + std::string(188, '7')),
              "\2US" + tlv(3, std::string(94, 'w')));
}

TEST(Pasted, NeverTakesPartOfAnAddressOrOneOfSeveral) {
    EXPECT_THAT(pasted("02 09 02555301024f52"), HasSubstr("1: LLDP-MED's length claims 9 octets"));
    EXPECT_THAT(pasted("03 025553 01024f52"), HasSubstr("4: other data follows"));
    EXPECT_THAT(pasted("07 025553 01034f52"), HasSubstr("4: CAtype 1 claims 3"));
    EXPECT_THAT(pasted("option 99 hex 0255.53\nO102.4f52"), HasSubstr("is not hex"));
    EXPECT_THAT(pasted(R"(option geoconf-civic "\002US)"), HasSubstr("is not hex"));
    EXPECT_THAT(pasted("option 99 hex 025553\noption 99 hex 024445"), HasSubstr("more than one"));
    EXPECT_THAT(pasted("option 99 hex 025553\noption 99 hex 02444501"), HasSubstr("3: "));
    EXPECT_THAT(pasted("option 3 ip 10.0.0.1\noption 43 hex f104"), HasSubstr("none of these"));
}

} // namespace civic::test
