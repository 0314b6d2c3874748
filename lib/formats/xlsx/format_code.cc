#include "formats/xlsx/format_code.h"

#include "base/text.h"
#include "formats/xlsx/part.h"

#include <array>

namespace civic {
namespace {

using Kind = FormatToken::Kind;

bool isPlaceholder(char c) {
    return c == '0' || c == '#' || c == '?';
}

class CodeParser {
public:
    explicit CodeParser(std::string_view code) : rest_(code) {}

    std::vector<FormatSection> parse() {
        while (!rest_.empty()) {
            if (!readQuoting() && !readWord()) {
                readSymbol();
            }
        }
        return std::move(sections_);
    }

private:
    std::string_view take(size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view takeCharacter() {
        size_t length = 0;
        if (!rest_.empty()) {
            nextCharacter(rest_, length);
        }
        return take(length);
    }

    std::string_view takeUntil(char end) {
        const std::string_view taken = take(rest_.find(end));
        take(1);
        return taken;
    }

    bool sees(std::string_view word) const {
        return equalNoCase(rest_.substr(0, word.size()), word);
    }

    void add(Kind kind, std::string_view text) {
        sections_.back().tokens.push_back({kind, std::string(text)});
    }

    bool readQuoting() {
        const char mark = rest_[0];
        if (std::string_view("\"\\_*[").find(mark) == std::string_view::npos) {
            return false;
        }
        take(1);
        if (mark == '[') {
            readBracket(takeUntil(']'));
        } else if (mark == '"' || mark == '\\') {
            add(Kind::Literal, mark == '"' ? takeUntil('"') : takeCharacter());
        } else { // "_x" is a space as wide as x, and "*x" repeats x to fill the column.
            takeCharacter();
            add(Kind::Literal, mark == '_' ? " " : "");
        }
        return true;
    }

    /// Reads a condition such as [<100], a currency symbol such as [$USD], or a duration such as
    /// [h]. Colours and locales do not change the text, so they are ignored.
    void readBracket(std::string_view inside) {
        const size_t signs = std::min(inside.find_first_not_of("<=>"), inside.size());
        if (signs > 0) {
            sections_.back().comparison = inside.substr(0, signs);
            sections_.back().bound = numberIn<double>(trim(inside.substr(signs))).value_or(0);
        } else if (startsWith(inside, "$")) {
            add(Kind::Literal, inside.substr(1, inside.find('-') - 1));
        } else if (isOneOf(inside, {"h", "hh", "m", "mm", "s", "ss"})) {
            add(Kind::Elapsed, toLower(inside));
        }
    }

    bool readWord() {
        const char letter = lower(rest_[0]);
        if (sees("General")) {
            add(Kind::General, take(7));
        } else if (sees("AM/PM") || sees("A/P")) {
            add(Kind::HalfDay, take(sees("A/P") ? 3 : 5));
        } else if (sees("E+") || sees("E-")) {
            add(Kind::Exponent, take(2));
        } else if (std::string_view("ymdhs").find(letter) != std::string_view::npos) {
            const std::string either_case{letter, upper(letter)};
            add(Kind::Date, toLower(take(rest_.find_first_not_of(either_case))));
        } else {
            return false;
        }
        return true;
    }

    void readSymbol() {
        FormatSection& section = sections_.back();
        const bool after_digit =
            !section.tokens.empty() && section.tokens.back().kind == Kind::Digit;
        const std::string_view symbol = takeCharacter();
        const char next = rest_.empty() ? '\0' : rest_[0];
        if (symbol == ";") {
            sections_.emplace_back();
        } else if (isPlaceholder(symbol[0])) {
            add(Kind::Digit, symbol);
        } else if (symbol == "@") {
            add(Kind::Text, symbol);
        } else if (symbol == ".") {
            add(Kind::Point, symbol);
        } else if (symbol == "," && after_digit) {
            section.thousands = section.thousands || isPlaceholder(next);
            section.scale -= isPlaceholder(next) ? 0 : 3;
        } else if (symbol == "/" && after_digit && (isPlaceholder(next) || isDigit(next))) {
            add(Kind::Fraction, take(next == '0' ? 0 : rest_.find_first_not_of("0123456789")));
        } else {
            section.scale += symbol == "%" ? 2 : 0;
            add(Kind::Literal, symbol);
        }
    }

    std::string_view rest_;
    std::vector<FormatSection> sections_{1};
};

} // namespace

size_t FormatSection::find(Kind kind) const {
    const auto is_kind = [&](const FormatToken& token) { return token.kind == kind; };
    return static_cast<size_t>(std::find_if(tokens.begin(), tokens.end(), is_kind) -
                               tokens.begin());
}

std::vector<FormatSection> parseFormatCode(std::string_view code) {
    return CodeParser(code).parse();
}

std::string_view builtInFormat(uint32_t id) {
    // Some of these formats depend on the user's locale. For those, we show a date in ISO order and
    // money without a symbol.
    constexpr std::string_view DATE = "yyyy-mm-dd";
    constexpr std::string_view WHOLE = "#,##0;(#,##0)";
    constexpr std::string_view CENTS = "#,##0.00;(#,##0.00)";
    constexpr std::array<std::string_view, 23> FROM_0{"General",
                                                      "0",
                                                      "0.00",
                                                      "#,##0",
                                                      "#,##0.00",
                                                      WHOLE,
                                                      WHOLE,
                                                      CENTS,
                                                      CENTS,
                                                      "0%",
                                                      "0.00%",
                                                      "0.00E+00",
                                                      "# ?/?",
                                                      "# ?\?/?\?",
                                                      DATE,
                                                      "d-mmm-yy",
                                                      "d-mmm",
                                                      "mmm-yy",
                                                      "h:mm AM/PM",
                                                      "h:mm:ss AM/PM",
                                                      "h:mm",
                                                      "h:mm:ss",
                                                      "yyyy-mm-dd h:mm"};
    constexpr std::array<std::string_view, 13> FROM_37{
        WHOLE, WHOLE,   CENTS,       CENTS,     WHOLE,      WHOLE, CENTS,
        CENTS, "mm:ss", "[h]:mm:ss", "mm:ss.0", "##0.0E+0", "@"};
    if (id < FROM_0.size()) {
        return FROM_0[id];
    }
    if (id >= 37 && id < 37 + FROM_37.size()) {
        return FROM_37[id - 37];
    }
    // The dates and times of Chinese, Japanese, Korean and Thai.
    return (id >= 27 && id <= 58) || (id >= 71 && id <= 81) ? DATE : FROM_0[0];
}

} // namespace civic
