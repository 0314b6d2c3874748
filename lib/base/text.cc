#include "base/text.h"

#include "base/hex.h"

#include <boost/locale/utf.hpp>

#include <algorithm>

namespace civic {
namespace {

bool isUnprintable(char32_t c) {
    // U+FFFD marks a character that an earlier conversion has already destroyed.
    return c < 0x20 || (c >= 0x7f && c <= 0x9f) || (c >= 0xfffd && c <= 0xffff) || c == NOT_UTF8;
}

/// Unicode's Bidi_Control characters, which change the order in which the text around them is
/// shown. A right-to-left address may need them, so they are escaped in messages but never refused.
bool reordersText(char32_t c) {
    return c == 0x61c || c == 0x200e || c == 0x200f || (c >= 0x202a && c <= 0x202e) ||
           (c >= 0x2066 && c <= 0x2069);
}

bool isControl(char32_t c) {
    return isUnprintable(c) || c == 0x2028 || c == 0x2029;
}

template <typename Test> std::string escapeIf(std::string_view text, Test must_escape) {
    std::string result;
    for (size_t offset = 0; offset < text.size();) {
        const size_t start = offset;
        const char32_t c = nextCharacter(text, offset);
        const std::string_view octets = text.substr(start, offset - start);
        if (must_escape(c)) {
            result += "\\x" + toHex(octets, "\\x");
        } else {
            result += octets;
        }
    }
    return result;
}

/// Insertions, deletions, changes and swaps of neighbours between two words, ignoring case.
size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::vector<size_t>> cost(a.size() + 1, std::vector<size_t>(b.size() + 1));
    for (size_t i = 0; i <= a.size(); ++i) {
        for (size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const size_t change = lower(a[i - 1]) == lower(b[j - 1]) ? 0 : 1;
            cost[i][j] =
                std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + change});
            if (i > 1 && j > 1 && lower(a[i - 1]) == lower(b[j - 2]) &&
                lower(a[i - 2]) == lower(b[j - 1])) {
                cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a.size()][b.size()];
}

} // namespace

bool allDigits(std::string_view text) {
    return !text.empty() &&
           std::all_of(text.begin(), text.end(), [](char c) { return isDigit(c); });
}

bool allLetters(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), isLetter);
}

std::string toLower(std::string_view text) {
    std::string result(text);
    std::transform(result.begin(), result.end(), result.begin(), lower);
    return result;
}

std::string toUpper(std::string_view text) {
    std::string result(text);
    std::transform(result.begin(), result.end(), result.begin(), upper);
    return result;
}

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](auto word) { return equalNoCase(text, word); });
}

std::string collapse(std::string_view text) {
    if (std::none_of(text.begin(), text.end(), [](uint8_t c) { return c <= ' '; })) {
        return std::string(text);
    }
    std::string result(trim(text));
    std::replace_if(result.begin(), result.end(), isSpace, ' ');
    result.erase(std::unique(result.begin(), result.end(),
                             [](char a, char b) { return a == ' ' && b == ' '; }),
                 result.end());
    return result;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    size_t start = text.find_first_not_of(separators);
    while (start != std::string_view::npos) {
        const size_t end = text.find_first_of(separators, start);
        pieces.push_back(text.substr(start, end - start));
        start = text.find_first_not_of(separators, end);
    }
    return pieces;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (size_t i = 0; i < parts.size(); ++i) {
        result.append(i == 0 ? "" : separator).append(parts[i]);
    }
    return result;
}

std::optional<uint32_t> parseNumber(std::string_view text) {
    if (!allDigits(text) || text.size() > 9) {
        return std::nullopt;
    }
    return static_cast<uint32_t>(std::stoul(std::string(text)));
}

std::string counted(size_t count, std::string_view noun) {
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

uint32_t countLineEnds(std::string_view text) {
    uint32_t count = 0;
    for (size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\n' || (text[i] == '\r' && text.substr(i + 1, 1) != "\n")) {
            ++count;
        }
    }
    return count;
}

char32_t nextCharacter(std::string_view text, size_t& offset) {
    namespace utf = boost::locale::utf;
    const char* position = text.data() + offset;
    const utf::code_point c = utf::utf_traits<char>::decode(position, text.data() + text.size());
    if (c == utf::illegal || c == utf::incomplete) {
        ++offset;
        return NOT_UTF8;
    }
    offset = static_cast<size_t>(position - text.data());
    return c;
}

size_t findUnprintable(std::string_view text) {
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~'; };
    auto offset =
        static_cast<size_t>(std::find_if_not(text.begin(), text.end(), is_plain) - text.begin());
    while (offset < text.size()) {
        const size_t start = offset;
        if (is_plain(text[start])) {
            ++offset;
        } else if (isUnprintable(nextCharacter(text, offset)) && !isSpace(text[start])) {
            return start;
        }
    }
    return std::string_view::npos;
}

std::string printable(std::string_view text) {
    return escapeIf(text, [](char32_t c) { return isControl(c) || reordersText(c); });
}

std::string withoutControls(std::string_view text) {
    return escapeIf(text, isControl);
}

std::string quote(std::string_view text) {
    constexpr size_t LONGEST = 80;
    size_t end = 0;
    while (end < text.size() && end < LONGEST) {
        nextCharacter(text, end);
    }
    return "'" + printable(text.substr(0, end)) + (end < text.size() ? "...'" : "'");
}

std::optional<std::string_view> nearest(std::string_view word,
                                        const std::vector<std::string_view>& candidates) {
    std::optional<std::string_view> best;
    size_t to_beat = word.size() <= 4 ? 2 : 3;
    for (const std::string_view candidate : candidates) {
        if (word.size() >= candidate.size() + to_beat ||
            candidate.size() >= word.size() + to_beat) {
            continue;
        }
        const size_t distance = editDistance(word, candidate);
        if (distance < to_beat) {
            to_beat = distance;
            best = candidate;
        }
    }
    return best;
}

std::string advice(std::string_view word, const std::vector<std::string_view>& allowed) {
    if (const std::optional<std::string_view> suggestion = nearest(word, allowed)) {
        return "did you mean " + std::string(*suggestion) + "?";
    }
    return allowed.empty() ? "remove it" : "use " + join({allowed.begin(), allowed.end()}, ", ");
}

} // namespace civic
