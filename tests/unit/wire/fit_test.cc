#include "support.h"
#include "wire/fit.h"

namespace civic::test {

TEST(ReplySpace, FollowsOption57BetweenItsBounds) {
    // 300 octets of message and 28 of headers leave 248 of 576: a value of 246.
    EXPECT_EQ(spaceInV4(300, 0, false, false).capacity(), 246U);
    EXPECT_EQ(spaceInV4(300, 100, false, false).capacity(), 246U);
    EXPECT_EQ(spaceInV4(300, 600, false, false).capacity(), 268U); // Two fragments.
    EXPECT_EQ(spaceInV4(300, 65535, false, false).capacity(), 1162U);
}

TEST(ReplySpace, GrowsTo1500OnlyIfKeaIsAlreadyPastTheLimit) {
    EXPECT_EQ(spaceInV4(548, 576, true, true).capacity(), 0U);
    EXPECT_EQ(spaceInV4(549, 576, false, false).capacity(), 915U);
    EXPECT_EQ(spaceInV4(1480, 576, true, true).capacity(), 0U);
}

TEST(ReplySpace, OverloadsOnlyWhenItMustAndOnlyFreeFields) {
    const std::string payload(429, 'x');
    const auto sizes = [&](const ReplySpace& space, size_t size) {
        const Pieces pieces = space.divide(std::string_view(payload).substr(0, size));
        return std::vector<size_t>{pieces.options.size(), pieces.file.size(), pieces.sname.size()};
    };
    EXPECT_THAT(sizes(spaceInV4(300, 0, true, true), 246), ElementsAre(246, 0, 0));
    EXPECT_THAT(sizes(spaceInV4(300, 0, true, true), 247), ElementsAre(243, 4, 0));
    EXPECT_THAT(sizes(spaceInV4(300, 0, true, true), 429), ElementsAre(243, 125, 61));
    EXPECT_THAT(sizes(spaceInV4(300, 0, false, true), 304), ElementsAre(243, 0, 61));
    EXPECT_EQ(spaceInV4(300, 0, true, true).capacity(), 429U);
}

TEST(ReplySpace, InV6IsWhatIsLeftOf1280) {
    EXPECT_EQ(spaceInV6(100).capacity(), 1128U);
    EXPECT_EQ(spaceInV6(1300).capacity(), 0U);
}

TEST(Trim, DropsInTheDocumentedOrderAndThenGivesUp) {
    std::string payload = "\2DE" + tlv(0, "de") + tlv(3, "Kiel") + tlv(21, "Turm") +
                          tlv(23, "Werft") + tlv(29, "office") + tlv(31, "PF 1") + tlv(32, "77") +
                          tlv(34, "Ufer") + tlv(40, "urn:x a 1") + ietf("PN 9") +
                          tlv(40, "urn:x b 2") + tlv(0, "en") + tlv(34, "Shore") + tlv(0, "fr") +
                          tlv(34, "Rive");
    std::vector<std::string> order;
    while (const std::optional<Trimmed> trimmed = trimToFit(payload, payload.size() - 1)) {
        ASSERT_EQ(trimmed->dropped.size(), 1U);
        order.push_back(trimmed->dropped[0]);
        payload = trimmed->payload;
    }
    EXPECT_THAT(order, ElementsAre("the fr translation", "the en translation", "{urn:x}b",
                                   "{urn:x}a", "NAM", "PLC", "POBOX", "ADDCODE", "LMK"));
    EXPECT_EQ(payload, "\2DE" + tlv(0, "de") + tlv(3, "Kiel") + tlv(34, "Ufer") + ietf("PN 9"));
}

TEST(Trim, KeepsALandmarkThatIsAllThereIs) {
    EXPECT_FALSE(trimToFit("\2DE" + tlv(21, "Turm"), 8));
}

TEST(Trim, KeepsARoomThatOnlyALaterLanguageHas) {
    const std::string first =
        "\2TW" + tlv(0, "zh") + tlv(128, "Hant") + tlv(3, "x") + tlv(0, "en") + tlv(128, "Latn");
    const std::string payload = first + tlv(3, "Taipei") + tlv(28, "12");
    EXPECT_EQ(trimToFit(payload, payload.size() - 1).value().payload, first + tlv(28, "12"));
}

TEST(Trim, KeepsTheDraftsCatypes) {
    EXPECT_EQ(trimToFit("\2CN" + tlv(23, "name") + tlv(43, "1"), 6).value().payload,
              "\2CN" + tlv(43, "1"));
}

} // namespace civic::test
