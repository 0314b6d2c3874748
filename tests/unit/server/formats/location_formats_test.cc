#include "server/formats/location_formats.h"

#include "base/json.h"
#include "base/named_rows.h"
#include "support.h"

namespace civic::server {
namespace {

using namespace test;

constexpr int A3 = 3, HNO = 19, LOC = 22, BLD = 25, FLR = 27, ROOM = 28, ADDCODE = 32, RD = 34;
const std::string CLIENT = "\2US";

LocatedDevice deviceWith(const std::string& payload) {
    LocatedDevice device;
    device.ip = "192.0.2.10";
    device.hostname = "phone\x1b\xff";
    device.location = {"id", "rule", "file:1", payload, {{}, "5305550100"}, {}};
    return device;
}

std::string written(const std::string& format, const std::string& payload, bool to_user = true,
                    std::string_view element = "") {
    const LocatedDevice device = deviceWith(payload);
    const std::optional<CallLocation> location = CallLocation::of(device);
    return location
               ? rowNamed(locationFormats(), format).write({device, *location, to_user, element})
               : "none";
}

TEST(LocationFormats, APhoneLearnsOnlyItsLocation) {
    const std::string payload = CLIENT + tlv(ROOM, "ü");
    EXPECT_EQ(written("json", payload, false),
              R"({"payload":"0255531c02c3bc","elin":"5305550100","precision":"none",)"
              R"("address":"room \u00fc, US","by":"lease"})"
              "\n");
    EXPECT_THAT(written("json", payload), HasSubstr(R"("hostname":"phone\u001b\ufffd")"));
}

TEST(LocationFormats, AValueIsOneElementOrNothing) {
    const std::string payload = CLIENT + tlv(ADDCODE, "A-17") + ietf("PN 12");
    EXPECT_EQ(written("value", payload, true, "addcode"), "A-17");
    EXPECT_EQ(written("value", payload, true, "PN"), "12");
    EXPECT_EQ(written("value", payload, true, "country"), "US");
    EXPECT_EQ(written("value", payload, true, "ROOM"), "");
    EXPECT_EQ(written("elin", payload), "5305550100");
}

TEST(LocationFormats, ACallNeverCarriesTheRoomOfASwitchOrOfTheServer) {
    const std::string place =
        "US" + tlv(LOC, "closet") + tlv(BLD, "Hall") + tlv(FLR, "2") + tlv(ROOM, "9");
    EXPECT_EQ(written("text", "\2" + place), "room 9, floor 2, closet, Hall, US");
    EXPECT_EQ(written("text", "\1" + place), "Hall, US");
    EXPECT_EQ(written("text", '\0' + place), "none");
    for (const std::string what : {"\1", "\2"}) {
        LocatedDevice device = deviceWith(what + place);
        device.location.value().geoloc = packLci(lciOf({38.5, -121.7}, LciForm::Uncertainty));
        EXPECT_EQ(CallLocation::of(device).value().coordinates.has_value(), what == "\2");
    }
}

TEST(Asterisk, TheDialplanEvaluatesAndDropsNothing) {
    EXPECT_EQ(written("asterisk", CLIENT + tlv(0, "de") + tlv(A3, "Köln") +
                                      tlv(ROOM, R"(R&D ${A} $[1] \ "b",c=d)") + tlv(RD, "Ring")),
              R"(country="US",A3="Köln",RD="Ring",)"
              R"(ROOM="R&amp;D &#36;{A} &#36;[1] &#92; &quot;b&quot;,c=d",lang="de")");
}

TEST(Asterisk, ExtensionsThatArePartOfTheStreetAddressAreKeptInIt) {
    EXPECT_EQ(written("asterisk", CLIENT + tlv(HNO, "123") + tlv(RD, "A") + ietf("HNP W") +
                                      ietf("STP Avenue") + ietf("PN 7")),
              R"(country="US",RD="Avenue A",HNO="W123")");
}

TEST(Asterisk, WhatWouldBeCutIsLeftOutWithAllInsideIt) {
    const std::string fits(253, 'x'), grows = std::string(249, 'x') + "&";
    const std::string rest = tlv(FLR, "2") + tlv(ROOM, "9") + tlv(RD, "Elm");
    EXPECT_THAT(written("asterisk", CLIENT + tlv(BLD, fits) + rest),
                HasSubstr(fits + R"(",ROOM="9")"));
    EXPECT_EQ(written("asterisk", CLIENT + tlv(BLD, grows) + rest), R"(country="US",RD="Elm")");
    EXPECT_EQ(written("asterisk", CLIENT + tlv(LOC, grows) + rest),
              R"(country="US",RD="Elm",FLR="2",ROOM="9")");
}

TEST(Asterisk, ALongLineLosesItsRemarksBeforeItsRoom) {
    std::string payload = CLIENT + tlv(RD, std::string(250, 'r')) + tlv(ROOM, "9");
    for (const int remark : {22, 23, 29, 30, 31, 32, 33, 21}) {
        payload += tlv(remark, std::string(240, 'x'));
    }
    const std::string line = written("asterisk", payload);
    EXPECT_LE(line.size(), 2000U);
    EXPECT_THAT(line, AllOf(HasSubstr("RD="), HasSubstr(R"(ROOM="9")")));
}

} // namespace
} // namespace civic::server
