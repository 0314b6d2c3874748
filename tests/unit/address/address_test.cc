#include "address/countries.h"
#include "address/language.h"
#include "support.h"
#include "wire/decode.h"

namespace civic::test {

TEST(Language, MovesTheScriptOutOfTheTagAndBack) {
    for (const auto& [tag, language, script] :
         std::vector<std::array<std::string, 3>>{{"zh-Hant-TW", "zh-TW", "Hant"},
                                                 {"zh-yue-Hans", "zh-yue", "Hans"},
                                                 {"de-1996", "de-1996", ""},
                                                 {"en-x-abcd", "en-x-abcd", ""},
                                                 {"x-abcd", "x-abcd", ""},
                                                 {"und-Cyrl", "", "Cyrl"},
                                                 {"", "", ""}}) {
        const TagParts parts = splitTag(tag);
        EXPECT_EQ(parts.language, language);
        EXPECT_EQ(parts.script, script);
        EXPECT_EQ(joinTag(parts), tag);
    }
    EXPECT_EQ(splitTag("sr-CYRL").script, "Cyrl");
}

TEST(Language, IsTheSameWhenAReceiverCouldNotTell) {
    EXPECT_TRUE(sameLanguage("en-US", "EN-us"));
    EXPECT_TRUE(sameLanguage("sr", "sr-Latn"));
    EXPECT_FALSE(sameLanguage("sr", "sr-Cyrl"));
    EXPECT_FALSE(sameLanguage("en", "en-US"));
}

TEST(Language, TakesALocaleNameButNotAWord) {
    EXPECT_EQ(normalizeTag(" en_US "), "en-US");
    EXPECT_EQ(normalizeTag("i-default"), "");
    for (const char* const text : {"English", "en US", "en-", "-", "e", "12", "en--US"}) {
        EXPECT_EQ(normalizeTag(text), std::nullopt) << text;
    }
}

TEST(Countries, AreThoseOfIso3166) {
    EXPECT_TRUE(isAssignedCountry("AD") && isAssignedCountry("GB") && isAssignedCountry("ZW"));
    EXPECT_FALSE(isAssignedCountry("UK") || isAssignedCountry("EU"));
}

TEST(Address, ReadsOnOneLineFromTheRoomOutwardsAndLosesNothing) {
    const Address address = addressOf("\2US" + tlv(1, "CA") + tlv(3, "Davis") + tlv(19, "5") +
                                      tlv(28, "12") + tlv(34, "Elm") + ietf("STP Avenue") +
                                      tlv(40, "urn:x gate 7") + tlv(0, "es") + tlv(27, "2"));
    EXPECT_EQ(oneLine(address), "room 12, floor 2, 5 Avenue Elm, Davis, CA, US, gate 7");
}

} // namespace civic::test
