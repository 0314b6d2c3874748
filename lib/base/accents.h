// Letters as people write them on a keyboard that has no accents.
#pragma once

#include <string>

namespace civic {

/// U+00C0 to U+017F: the letters of Latin-1 and Latin Extended-A, with × and ÷ among them.
constexpr bool isAccentedLatin(char32_t c) {
    return c >= 0xc0 && c <= 0x17f;
}

constexpr bool isCombiningAccent(char32_t c) {
    return c >= 0x300 && c <= 0x36f;
}

/// Such a letter in lower-case ASCII: É gives "e", ł "l" and ß "ss". Empty for any other character.
std::string plainLetters(char32_t c);

} // namespace civic
