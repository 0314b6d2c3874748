#include "base/accents.h"

#include <gtest/gtest.h>

#include <string_view>

namespace civic::test {
namespace {

std::string spelled(std::u32string_view text) {
    std::string result;
    for (const char32_t c : text) {
        result += c == ' ' ? " " : plainLetters(c);
    }
    return result;
}

} // namespace

TEST(PlainLetters, AreInLowerCaseAndHaveNoAccents) {
    EXPECT_EQ(spelled(U"ÀÁÂÃÄÅ àáâãäå Çç ÈÉÊËèéêë Ññ Ýýÿ"), "aaaaaa aaaaaa cc eeeeeeee nn yyy");
    EXPECT_EQ(spelled(U"Ąą Čč Ğğ İ Őő Řř Şş Ůů Ÿ Żż"), "aa cc gg i oo rr ss uu y zz");
}

TEST(PlainLetters, SpellOutLigaturesAndOldForms) {
    EXPECT_EQ(spelled(U"ß Æ æ Œ œ Ĳ ĳ Ŀ ŀ ŉ ſ"), "ss ae ae oe oe ij ij l l n s");
}

TEST(PlainLetters, AreKnownForLettersThatUnicodeDoesNotTakeApart) {
    EXPECT_EQ(spelled(U"Ðð Øø Þþ Đđ Ħħ ı ĸ Łł Ŋŋ Ŧŧ"), "dd oo tt dd hh i k ll nn tt");
}

TEST(PlainLetters, AreGivenForEveryLetterOfTheirRangeAndForNothingElse) {
    for (char32_t c = 0; c < 0x2200; ++c) {
        const bool is_letter = c >= U'À' && c <= U'ſ' && c != U'×' && c != U'÷';
        EXPECT_EQ(!plainLetters(c).empty(), is_letter) << static_cast<unsigned>(c);
    }
}

} // namespace civic::test
