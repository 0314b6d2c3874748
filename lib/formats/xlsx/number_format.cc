#include "formats/xlsx/number_format.h"

#include "base/text.h"
#include "formats/xlsx/part.h"

#include <array>
#include <cmath>

namespace civic {
namespace {

using Kind = FormatToken::Kind;

/// A magnitude as decimal digits, so that 1.005 rounds to 1.01 as it does on the sheet.
class Decimal {
public:
    explicit Decimal(double magnitude) {
        std::array<char, 32> buffer{};
        const char* const end =
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), magnitude,
                          std::chars_format::scientific, SIGNIFICANT_DIGITS - 1)
                .ptr;
        const std::string_view text(buffer.data(), static_cast<size_t>(end - buffer.data()));
        const size_t sign = text.find('e') + 1;
        digits_.append(1, text[0]).append(text.substr(2, SIGNIFICANT_DIGITS - 1));
        point_ =
            1 + numberIn<int>(text.substr(sign + 1)).value_or(0) * (text[sign] == '-' ? -1 : 1);
        dropZeros();
    }

    bool isZero() const { return digits_.empty(); }
    /// The power of ten of the first digit.
    int exponent() const { return isZero() ? 0 : point_ - 1; }
    void shift(int places) { point_ += isZero() ? 0 : places; }

    void round(int places) {
        const int kept = point_ + places;
        if (kept >= static_cast<int>(digits_.size())) {
            return;
        }
        const bool up = kept >= 0 && digits_[static_cast<size_t>(kept)] >= '5';
        digits_.resize(static_cast<size_t>(std::max(kept, 0)));
        if (up) {
            digits_.erase(digits_.find_last_not_of('9') + 1);
            if (digits_.empty()) {
                digits_ = "0";
                ++point_;
            }
            ++digits_.back();
        }
        dropZeros();
    }

    /// The digits before the point, with no leading zero. Empty for a number below 1.
    std::string whole() const {
        std::string text = digits_;
        text.resize(static_cast<size_t>(std::max(point_, 0)), '0');
        return text;
    }

    /// The digits after the point, with no trailing zero.
    std::string decimals() const {
        return point_ < 0 ? std::string(static_cast<size_t>(-point_), '0') + digits_
                          : digits_.substr(std::min(static_cast<size_t>(point_), digits_.size()));
    }

private:
    void dropZeros() {
        digits_.erase(digits_.find_last_not_of('0') + 1);
        point_ = isZero() ? 0 : point_;
    }

    std::string digits_;
    int point_ = 0; ///< How many digits stand before the decimal point.
};

/// The format General, as it looks in a column that is wide enough. In a narrow column, a
/// spreadsheet would round the number, or show a MAC address as 1.2E+11.
std::string showGeneral(double number) {
    Decimal decimal(std::abs(number));
    const int exponent = decimal.exponent();
    std::string suffix;
    if (exponent >= static_cast<int>(SIGNIFICANT_DIGITS) || exponent < -9) {
        decimal.shift(-exponent);
        suffix = (exponent < 0 ? "E-" : "E+") + std::to_string(std::abs(exponent));
    }
    const std::string whole = decimal.whole();
    const std::string decimals = decimal.decimals();
    return (number < 0 ? "-" : "") + (whole.empty() ? "0" : whole) + (decimals.empty() ? "" : ".") +
           decimals + suffix;
}

/// The tokens from `begin` up to `end`.
struct Span {
    const FormatSection& section;
    size_t begin;
    size_t end;

    int placeholders() const {
        int count = 0;
        for (size_t i = begin; i < end; ++i) {
            count += section.tokens[i].kind == Kind::Digit ? 1 : 0;
        }
        return count;
    }

    /// Puts `digits` into the placeholders from the right. The leftmost placeholder takes all the
    /// digits that remain.
    std::string fillWhole(std::string digits, bool thousands = false) const {
        std::string reversed;
        size_t written = 0;
        const auto write = [&] {
            reversed += thousands && written > 0 && written % 3 == 0 ? "," : "";
            reversed += digits.empty() ? '0' : digits.back();
            digits.resize(digits.size() - (digits.empty() ? 0 : 1));
            ++written;
        };
        int left = placeholders();
        for (size_t i = end;; --i) {
            while (left == 0 && !digits.empty()) {
                write();
            }
            if (i == begin) {
                return {reversed.rbegin(), reversed.rend()};
            }
            const auto& [kind, text] = section.tokens[i - 1];
            if (kind != Kind::Digit) {
                reversed.append(text.rbegin(), text.rend());
                continue;
            }
            --left;
            if (!digits.empty() || text == "0") {
                write();
            }
        }
    }

    std::string fillDecimals(std::string_view digits) const {
        std::string filled;
        for (size_t i = begin; i < end; ++i) {
            const auto& [kind, text] = section.tokens[i];
            if (kind == Kind::Digit && !digits.empty()) {
                filled += digits[0];
                digits.remove_prefix(1);
            } else if (kind != Kind::Digit || text == "0") {
                filled += text;
            }
        }
        return filled;
    }
};

/// `negative` is cleared if the number rounds to zero.
std::string showDecimal(double magnitude, const FormatSection& section, bool& negative) {
    const size_t e = section.find(Kind::Exponent);
    const size_t point = std::min(section.find(Kind::Point), e);
    const Span whole{section, 0, point};
    const Span decimals{section, point, e};
    Decimal decimal(magnitude);
    decimal.shift(section.scale);
    std::string suffix;
    if (e < section.tokens.size()) {
        const int step = std::max(whole.placeholders(), 1);
        int exponent = decimal.exponent() - (decimal.exponent() % step + step) % step;
        decimal.shift(-exponent);
        decimal.round(decimals.placeholders());
        if (decimal.exponent() >= step) {
            decimal.shift(-step);
            exponent += step;
        }
        const std::string& mark = section.tokens[e].text;
        suffix = mark.substr(0, exponent >= 0 && mark[1] == '+' ? 2 : 1) +
                 (exponent < 0 ? "-" : "") +
                 Span{section, e + 1, section.tokens.size()}.fillWhole(
                     std::to_string(std::abs(exponent)));
    }
    decimal.round(decimals.placeholders());
    negative = negative && !decimal.isZero();
    return whole.fillWhole(decimal.whole(), section.thousands) +
           decimals.fillDecimals(decimal.decimals()) + suffix;
}

/// The denominator, of up to `digits` digits, that brings a fraction closest to `value`.
double bestDenominator(double value, int digits) {
    const int limit = digits < 2 ? 10 : (digits == 2 ? 100 : 1000);
    const auto error = [&](int denominator) {
        return std::abs(value - std::round(value * denominator) / denominator);
    };
    int best = 1;
    for (int denominator = 2; denominator < limit; ++denominator) {
        best = error(denominator) < error(best) - 1e-12 ? denominator : best;
    }
    return best;
}

/// Fractions matter because a sheet stores the house number "12 1/2" as 12.5.
std::string showFraction(double magnitude, const FormatSection& section) {
    const size_t slash = section.find(Kind::Fraction);
    size_t start = slash;
    while (start > 0 && section.tokens[start - 1].kind == Kind::Digit) {
        --start;
    }
    const Span before{section, 0, start};
    const Span after{section, slash + 1, section.tokens.size()};
    const bool mixed = before.placeholders() > 0;
    double whole = mixed ? std::floor(magnitude) : 0;
    const std::optional<uint32_t> fixed = parseNumber(section.tokens[slash].text);
    const double denominator =
        fixed ? *fixed : bestDenominator(magnitude - whole, after.placeholders());
    const double numerator = std::round((magnitude - whole) * denominator);
    if (mixed && (numerator == 0 || numerator == denominator)) {
        whole += numerator == 0 ? 0 : 1;
        return before.fillWhole(showGeneral(whole));
    }
    return before.fillWhole(Decimal(whole).whole()) +
           Span{section, start, slash}.fillWhole(showGeneral(numerator)) + "/" +
           (fixed ? section.tokens[slash].text + after.fillWhole("")
                  : after.fillWhole(showGeneral(denominator)));
}

std::string showNumber(double magnitude, const FormatSection& section, bool& negative) {
    if (section.has(Kind::Fraction)) {
        return magnitude < 1e15 ? showFraction(magnitude, section) : showGeneral(magnitude);
    }
    if (section.has(Kind::Digit) && !section.has(Kind::General)) {
        return showDecimal(magnitude, section, negative);
    }
    std::string text;
    for (const auto& [kind, code] : section.tokens) {
        text += kind == Kind::General || kind == Kind::Text ? showGeneral(magnitude) : code;
    }
    return text;
}

bool applies(const FormatSection& section, double number) {
    const char relation = number < section.bound ? '<' : (number > section.bound ? '>' : '=');
    return section.comparison.empty() || section.comparison.find(relation) != std::string::npos;
}

/// A section that is only for negative numbers writes its own sign, if it wants one, so
/// we add none.
bool isForNegativesOnly(const FormatSection& section) {
    return !section.comparison.empty() && section.comparison.find('>') == std::string::npos &&
           section.bound <= 0;
}

} // namespace

NumberFormat::NumberFormat(std::string_view code, DateSystem dates)
    : sections_(parseFormatCode(code)), dates_(dates) {
    if (const FormatSection& last = sections_.back(); last.has(Kind::Text)) {
        std::pair<std::string, std::string> around;
        const size_t at = last.find(Kind::Text);
        for (size_t i = 0; i < last.tokens.size(); ++i) {
            (i < at ? around.first : around.second) += i == at ? "" : last.tokens[i].text;
        }
        if (!trim(around.first + around.second).empty()) {
            around_text_ = around;
        }
        if (sections_.size() > 1 || !around_text_) {
            sections_.pop_back();
        }
    }
    sections_.resize(equalNoCase(code, "General") ? 0 : std::min<size_t>(sections_.size(), 3));
    // Without conditions, the sections are for positive numbers, negative ones and zero.
    const size_t count = sections_.size();
    if (count > 1 && sections_[1].comparison.empty() &&
        (count == 3 || sections_[0].comparison.empty())) {
        sections_[1].comparison = "<";
    }
    if (count > 1 && sections_[0].comparison.empty()) {
        sections_[0].comparison = count == 3 ? ">" : ">=";
    }
}

ShownNumber NumberFormat::show(double number) const {
    const auto section = std::find_if(sections_.begin(), sections_.end(),
                                      [&](const auto& each) { return applies(each, number); });
    if (section == sections_.end()) {
        return {showGeneral(number), false};
    }
    if (section->isDate()) {
        return {showDate(number, *section, dates_).value_or(showGeneral(number)), true};
    }
    bool negative = number < 0 && !isForNegativesOnly(*section);
    const std::string text(trim(showNumber(std::abs(number), *section, negative)));
    return {text.empty() ? showGeneral(number) : (negative ? "-" : "") + text, false};
}

std::string NumberFormat::showText(std::string_view text) const {
    return around_text_ ? around_text_->first + std::string(text) + around_text_->second
                        : std::string(text);
}

} // namespace civic
