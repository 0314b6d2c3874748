#include "support.h"
#include "wire/options.h"
#include "wire/pasted.h"

namespace civic::test {
namespace {

/// The address as "country lang[label=value ...] ...", then each note as "!offset" or "?offset".
std::string summary(const Decoded& decoded) {
    std::string text = decoded.address ? decoded.address->country : "none";
    for (const Rendition& rendition : decoded.address.value_or(Address()).renditions) {
        text += " " + rendition.language + "[";
        for (const auto& [label, value] : rendition.labelled()) {
            text += (text.back() == '[' ? "" : " ") + label + "=" + value;
        }
        text += "]";
    }
    for (const WireNote& note : decoded.notes) {
        text += (note.warning ? " ?" : " !") + std::to_string(note.offset);
    }
    return text;
}

} // namespace

TEST(Decode, KeepsUnknownExtensionsAndSplitsOnTheFirstTwoSpacesOnly) {
    EXPECT_EQ(summary(decode("\2US" + tlv(40, "urn:x hall West Wing 2") + ietf("PN 7"))),
              "US [{urn:x}hall=West Wing 2 PN=7]");
}

TEST(Decode, HoldsALanguageAndAScriptUntilTheNext) {
    EXPECT_EQ(
        summary(decode("\2TW" + tlv(128, "Hant") + tlv(0, "zh-TW") + tlv(3, "a") + tlv(0, "ja") +
                       tlv(3, "b") + tlv(0, "en") + tlv(128, "Latn") + tlv(3, "c") +
                       tlv(0, "i-default") + tlv(3, "d") + tlv(0, "en") + tlv(1, "e"))),
        "TW zh-Hant-TW[A3=a] ja-Hant[A3=b] en[A1=e A3=c] [A3=d]");
}

TEST(Decode, ReadsTheDraftsFormsWithAWarning) {
    EXPECT_EQ(summary(decode("\2CN" + tlv(43, "1") + tlv(44, "2"))), "CN [PN=1 MP=2] ?3 ?6");
    EXPECT_EQ(summary(decode("\2CN" + tlv(40, "2121014"))), "CN [PN=2121014] ?3");
    EXPECT_EQ(summary(decode("\2CN" + tlv(40, "Pole A 12"))), "CN [PN=Pole A 12] ?3");
}

TEST(Decode, WarnsOfAnUnknownCatypeAndGoesOn) {
    const Decoded decoded = decode("\2US" + tlv(77, "what") + tlv(1, "CA"));
    EXPECT_EQ(summary(decoded), "US [A1=CA] ?3");
    EXPECT_THAT(decoded.notes.at(0).message, AllOf(HasSubstr("CAtype 77"), HasSubstr("'what'")));
}

TEST(Decode, GivesTheOffsetOfEachFault) {
    const std::map<std::string, std::string> faults{{"\2U", "2"},
                                                    {"\3US", "0"},
                                                    {"\2U1", "1"},
                                                    {"\2US\1", "3"},
                                                    {"\2US\1\2CA\3\5ab", "7"},
                                                    {"\2US" + tlv(3, "K\xf6ln"), "6"},
                                                    {"\2US" + tlv(3, "a\1"), "6"},
                                                    {"\2US" + tlv(0, "\"><"), "5"},
                                                    {"\2US" + tlv(128, "Latin"), "5"},
                                                    {"\2US" + tlv(40, "urn:x <a> b"), "3"},
                                                    {"\2US" + tlv(40, "urn:x a"), "3"},
                                                    {"\2US" + tlv(19, "1") + tlv(19, "2"), "6"}};
    for (const auto& [payload, offset] : faults) {
        EXPECT_EQ(summary(decode(payload)), "none !" + offset);
    }
}

TEST(DecodePasted, TakesHexAsPeopleFindIt) {
    for (const char* const text :
         {"02555301024341", "0x02555301024341\n", "02 55 53 01 02 43 41", "2:55:53:1:2:43:41",
          "0255.5301.0243.41", "630702555301024341", "63 03 025553 63 04 01024341 ff 00 00",
          "6303025553ff0000 630401024341", "0024000702555301024341", "02555301024341000000",
          "  option unknown-99 2:55:53:1:2:43:41;", "new_geoconf_civic='02555301024341'",
          "\"data\": \"02555301024341\",", "2, 21843, 01024341"}) {
        EXPECT_EQ(summary(decodePasted(text)), "US [A1=CA]") << text;
    }
}

TEST(DecodePasted, CountsOffsetsInWhatWasPasted) {
    EXPECT_EQ(summary(decodePasted("6303025553 6303 010943")), "none !7");
    EXPECT_EQ(summary(decodePasted("6309025553")), "none !0");
    EXPECT_EQ(summary(decodePasted("6303025553 0104ffffff00")), "none !5");
    EXPECT_EQ(summary(decodePasted("025553zz")), "none !3");
    EXPECT_EQ(summary(decodePasted("02 55 530")), "none !2");
    EXPECT_EQ(summary(decodePasted("")), "none !0");
}

TEST(Options, AreFoundInRawOctetsWithinTheirBounds) {
    EXPECT_EQ(joinedOption4("\1\1a\0\2\1x\1\2bc\xff\1\1d"s, 1), "abc");
    EXPECT_EQ(joinedOption4("\1\5a", 1), "");
    EXPECT_EQ(findOption6("\0\1\0\0\0\x12\0\2ab"s, 18), "ab");
    EXPECT_EQ(findOption6("\0\x12\0\3ab"s, 18), std::nullopt);
}

} // namespace civic::test
