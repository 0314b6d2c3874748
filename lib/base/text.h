// Small operations on UTF-8 text, and the escaping that keeps an operator's text inert in messages.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

constexpr bool isSpace(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}
constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr char lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
constexpr char upper(char c) {
    return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}
constexpr uint8_t octetAt(std::string_view bytes, size_t offset) {
    return static_cast<uint8_t>(bytes[offset]);
}
constexpr bool startsWith(std::string_view text, std::string_view prefix) {
    return text.substr(0, prefix.size()) == prefix;
}
constexpr bool endsWith(std::string_view text, std::string_view suffix) {
    return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}
inline bool equalNoCase(std::string_view a, std::string_view b) {
    return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin(), [](char x, char y) {
               return x == y || lower(x) == lower(y);
           });
}

bool allDigits(std::string_view text);
bool allLetters(std::string_view text);
std::string toLower(std::string_view text);
std::string toUpper(std::string_view text);
bool isOneOf(std::string_view text,
             std::initializer_list<std::string_view> words); ///< In any case.

constexpr std::string_view trim(std::string_view text) {
    while (!text.empty() && isSpace(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && isSpace(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

/// The xs:token form: runs of white space become one space, and the ends are trimmed.
std::string collapse(std::string_view text);

/// The pieces of `text` between any of `separators`, without empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// A whole decimal number of at most nine digits.
std::optional<uint32_t> parseNumber(std::string_view text);

/// "1 location", "2 locations".
std::string counted(size_t count, std::string_view noun);

/// Line ends in `text`: LF, CR LF or a lone CR.
uint32_t countLineEnds(std::string_view text);

constexpr char32_t NOT_UTF8 = 0xffffffff;

/// Returns the character at `offset`, and moves `offset` past it. A bad sequence gives NOT_UTF8,
/// and moves `offset` by one octet.
char32_t nextCharacter(std::string_view text, size_t& offset);

/// The offset of the first thing that an address cannot hold (bad UTF-8, a control character other
/// than white space, a character that XML forbids), or npos.
size_t findUnprintable(std::string_view text);

/// `text` made safe to print on one line. Any character that could steer a terminal, forge a log
/// line or reorder a line is written as \xNN.
std::string printable(std::string_view text);
/// Like printable(), but keeps direction marks. It is for an operator's text that is used as data,
/// such as a right-to-left address in a table, or an id that is made from a file's name.
std::string withoutControls(std::string_view text);

/// printable(), shortened and in single quotes, for use inside a message.
std::string quote(std::string_view text);

/// The candidate that `word` is probably a misspelling of.
std::optional<std::string_view> nearest(std::string_view word,
                                        const std::vector<std::string_view>& candidates);

/// The end of a message about an unknown `word`: "did you mean x?", or else "use x, y, z".
std::string advice(std::string_view word, const std::vector<std::string_view>& allowed);

} // namespace civic
