// make-country-table is built from this file too, so it may use only what is inline in lib/.
#include "base/accents.h"

#include <utf8proc.h>

#include <array>
#include <string_view>

namespace civic {
namespace {

struct Spelling {
    utf8proc_int32_t letter;
    std::string_view plain;
};

/// The small letters that Unicode does not take apart.
constexpr std::array<Spelling, 12> SPELLINGS{{{U'æ', "ae"},
                                              {U'ð', "d"},
                                              {U'ø', "o"},
                                              {U'þ', "t"},
                                              {U'đ', "d"},
                                              {U'ħ', "h"},
                                              {U'ı', "i"},
                                              {U'ĸ', "k"},
                                              {U'ł', "l"},
                                              {U'ŋ', "n"},
                                              {U'œ', "oe"},
                                              {U'ŧ', "t"}}};

} // namespace

std::string plainLetters(char32_t c) {
    if (!isAccentedLatin(c)) {
        return "";
    }
    // É becomes e and an acute accent, and Ĳ becomes i and j. Unused parts stay 0.
    std::array<utf8proc_int32_t, 4> parts{};
    constexpr auto OPTIONS =
        static_cast<utf8proc_option_t>(UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
    utf8proc_decompose_char(static_cast<utf8proc_int32_t>(c), parts.data(), parts.size(), OPTIONS,
                            nullptr);
    for (const Spelling& spelling : SPELLINGS) {
        if (spelling.letter == parts[0]) {
            return std::string(spelling.plain);
        }
    }
    std::string letters;
    for (const utf8proc_int32_t part : parts) {
        if (part >= 'a' && part <= 'z') {
            letters += static_cast<char>(part);
        }
    }
    return letters;
}

} // namespace civic
