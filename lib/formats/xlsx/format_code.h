// The syntax of number formats, such as [<=99999]00000;00000-0000 (ECMA-376 part 1, 18.8.31).
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

struct FormatToken {
    enum class Kind : uint8_t {
        Literal,
        Digit, ///< 0, # or ?
        Point,
        Exponent, ///< E+ or E-
        Fraction, ///< The slash; its text is the denominator, if that is fixed.
        General,
        Text,    ///< @
        Date,    ///< A run of y, m, d, h or s, in lower case.
        Elapsed, ///< A run of h, m or s in square brackets: a duration.
        HalfDay, ///< AM/PM or A/P
    };

    Kind kind = Kind::Literal;
    std::string text;
};

/// One section of a format code. Semicolons separate the sections.
struct FormatSection {
    std::vector<FormatToken> tokens;
    std::string comparison; ///< Such as "<=", if the section has a condition.
    double bound = 0;
    bool thousands = false;
    int scale = 0; ///< The power of ten by which % and trailing commas multiply.

    /// The index of the first token of this kind, or the number of tokens if there is none.
    size_t find(FormatToken::Kind kind) const;
    bool has(FormatToken::Kind kind) const { return find(kind) < tokens.size(); }
    bool isDate() const { return has(FormatToken::Kind::Date) || has(FormatToken::Kind::Elapsed); }
};

/// Never fails: what has no meaning is a literal.
std::vector<FormatSection> parseFormatCode(std::string_view code);

/// The code of a built-in format, which a workbook names only by its number.
std::string_view builtInFormat(uint32_t id);

} // namespace civic
