// Shows a stored value as the sheet does, because what the operator sees is what they mean. A
// workbook stores the postal code 01970 as the number 1970, and only its format has the zero.
//
// A format has sections between semicolons, and the first whose condition holds is used. The number
// is turned into decimal digits and rounded. Its whole digits then fill the section's placeholders
// from the right, and its decimals fill them from the left. A placeholder that is left over shows a
// zero if it is 0, and nothing if it is # or ?.
//
// For example, take the format [<=99999]00000;00000-0000. The number 1970 meets the first section's
// condition, and shows as "01970". The number 19701234 does not, so it fills the second section,
// and shows as "01970-1234".
#pragma once

#include "formats/xlsx/date_format.h"
#include "formats/xlsx/format_code.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// A spreadsheet shows at most this many digits, so it shows 1.1000000000000001 as 1.1.
constexpr size_t SIGNIFICANT_DIGITS = 15;

struct ShownNumber {
    std::string text;
    bool is_date = false; ///< Or a time.
};

/// The decimal mark is always a point. If the format would hide a value, the value is shown as
/// under General instead, because an empty cell would mean something else to us.
class NumberFormat {
public:
    NumberFormat() = default; ///< General.
    NumberFormat(std::string_view code, DateSystem dates);

    bool isGeneral() const { return sections_.empty(); }
    /// `number` is finite.
    ShownNumber show(double number) const;

    bool changesText() const { return around_text_.has_value(); }
    std::string showText(std::string_view text) const;

private:
    std::vector<FormatSection> sections_; ///< Those for numbers, each with its condition.
    std::optional<std::pair<std::string, std::string>> around_text_;
    DateSystem dates_ = DateSystem::From1900;
};

} // namespace civic
