// Shows a stored value as the sheet does: 1970 under the format 00000 is "01970".
#pragma once

#include "formats/xlsx/date_format.h"
#include "formats/xlsx/format_code.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// A spreadsheet shows no more, which is what hides the binary error in 1.1000000000000001.
constexpr size_t SIGNIFICANT_DIGITS = 15;

struct ShownNumber {
    std::string text;
    bool is_date = false; ///< Or a time.
};

/// The decimal mark is always a point. A value that the format would hide is shown as under
/// General, since an empty cell can mean something else.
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
