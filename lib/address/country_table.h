// What the build's generator and the lookups share: the generated table, and its keys.
#pragma once

#include "base/accents.h"
#include "base/text.h"

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace civic {

/// It holds no pointer, so that loading the hook has nothing to relocate.
struct CountryName {
    uint32_t start; ///< Of its key, in CountryTable::keys.
    uint8_t length;
    std::array<char, 2> code;
};

struct CountryTable {
    std::string_view assigned; ///< As "AD AE AF ".
    std::string_view keys;
    const CountryName* begin; ///< In the order of their keys.
    const CountryName* end;
};

/// Generated from iso-codes by make_country_table.cc.
CountryTable countryTable();

/// The character at the start of `text`, which moves past it: a letter in lower case and without
/// its accent, or a space for punctuation. Anything else is left as it is.
inline std::string foldCharacter(std::string_view& text) {
    const char first = text[0];
    const unsigned pair = text.size() > 1 && (octetAt(text, 0) & 0xe0U) == 0xc0
                              ? (octetAt(text, 0) & 0x1fU) * 64 + (octetAt(text, 1) & 0x3fU)
                              : 0;
    const bool dash_or_quote = startsWith(text, "\xe2\x80"); // U+2000 to U+203F
    const std::string_view octets = text.substr(0, dash_or_quote ? 3 : (pair != 0 ? 2 : 1));
    text.remove_prefix(octets.size());
    if (isAccentedLatin(pair)) {
        const std::string letters = plainLetters(pair);
        return letters.empty() ? " " : letters;
    }
    if (isCombiningAccent(pair)) {
        return "";
    }
    if (dash_or_quote || pair == 0xa0 || isSpace(first) ||
        std::string_view(".,;:'`\"()[]-_/&").find(first) != std::string_view::npos) {
        return " ";
    }
    return isLetter(first) ? std::string(1, lower(first)) : std::string(octets);
}

/// What the spellings of a name have in common: "St. Kitts & Nevis" gives "saintkittsnevis".
inline std::string countryKey(std::string_view text) {
    std::string key;
    std::string word;
    while (!text.empty() || !word.empty()) {
        const std::string letters = text.empty() ? " " : foldCharacter(text);
        if (letters != " ") {
            word += letters;
            continue;
        }
        // Alone, "and" is Andorra's code.
        if (word != "the" && (word != "and" || key.empty())) {
            key += word == "st" ? "saint" : word;
        }
        word.clear();
    }
    return key;
}

} // namespace civic
