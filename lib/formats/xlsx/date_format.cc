#include "formats/xlsx/date_format.h"

#include "base/text.h"

#include <array>
#include <cmath>
#include <ctime>

namespace civic {
namespace {

using Kind = FormatToken::Kind;

constexpr int64_t DAY = 86400;
constexpr double YEAR_10000 = 2958466;

std::tm calendarOf(int64_t seconds, DateSystem system) {
    constexpr int64_t UNIX_EPOCH = 25569;
    constexpr int64_t START_OF_1904 = 1462;
    // The 1900 system has a 29 February 1900, which the calendar did not.
    constexpr int64_t FALSE_LEAP_DAY = 60;
    const int64_t day = seconds / DAY;
    const bool from_1904 = system == DateSystem::From1904;
    const int64_t shift = from_1904 ? START_OF_1904 : (day < FALSE_LEAP_DAY ? 1 : 0);
    const auto time = static_cast<std::time_t>(seconds + (shift - UNIX_EPOCH) * DAY);
    std::tm calendar{};
    gmtime_r(&time, &calendar);
    calendar.tm_mday += !from_1904 && day == FALSE_LEAP_DAY ? 1 : 0;
    return calendar;
}

std::string padded(int64_t number, size_t width) {
    return (number < 10 && width > 1 ? "0" : "") + std::to_string(number);
}

/// An m means minutes next to hours or seconds, and otherwise the month.
bool meansMinutes(const std::vector<FormatToken>& tokens, size_t index) {
    const auto is_field = [](const FormatToken& token) {
        return token.kind == Kind::Date || token.kind == Kind::Elapsed;
    };
    const auto here = tokens.begin() + static_cast<ptrdiff_t>(index);
    const auto before = std::find_if(std::make_reverse_iterator(here), tokens.rend(), is_field);
    const auto after = std::find_if(here + 1, tokens.end(), is_field);
    return (before != tokens.rend() && before->text[0] == 'h') ||
           (after != tokens.end() && after->text[0] == 's');
}

std::string showField(const FormatSection& section, size_t index, const std::tm& calendar) {
    constexpr std::array<std::string_view, 12> MONTHS{
        "January", "February", "March",     "April",   "May",      "June",
        "July",    "August",   "September", "October", "November", "December"};
    constexpr std::array<std::string_view, 7> DAYS{"Sunday",   "Monday", "Tuesday", "Wednesday",
                                                   "Thursday", "Friday", "Saturday"};
    const size_t width = section.tokens[index].text.size();
    const auto name = [&](const auto& names, int number) {
        return std::string(names.at(static_cast<size_t>(number)).substr(0, width == 3 ? 3 : 9));
    };
    switch (section.tokens[index].text[0]) {
    case 'y':
        return padded(width > 2 ? calendar.tm_year + 1900 : (calendar.tm_year + 1900) % 100, 2);
    case 'd':
        return width > 2 ? name(DAYS, calendar.tm_wday) : padded(calendar.tm_mday, width);
    case 'h':
        return padded(section.has(Kind::HalfDay) ? (calendar.tm_hour + 11) % 12 + 1
                                                 : calendar.tm_hour,
                      width);
    case 's':
        return padded(calendar.tm_sec, width);
    default:
        if (width > 2) {
            return name(MONTHS, calendar.tm_mon);
        }
        return padded(meansMinutes(section.tokens, index) ? calendar.tm_min : calendar.tm_mon + 1,
                      width);
    }
}

} // namespace

std::optional<std::string> showDate(double days, const FormatSection& section, DateSystem system) {
    if (days < 0 || days >= YEAR_10000) {
        return std::nullopt;
    }
    const int64_t milliseconds = std::llround(days * DAY * 1000);
    const int64_t seconds = (milliseconds + (section.has(Kind::Digit) ? 0 : 500)) / 1000;
    const std::tm calendar = calendarOf(seconds, system);
    int64_t fraction = milliseconds % 1000;
    std::string text;
    for (size_t i = 0; i < section.tokens.size(); ++i) {
        const auto& [kind, code] = section.tokens[i];
        if (kind == Kind::Date) {
            text += showField(section, i, calendar);
        } else if (kind == Kind::Elapsed) {
            const int64_t unit = code[0] == 'h' ? 3600 : (code[0] == 'm' ? 60 : 1);
            text += padded(seconds / unit, code.size());
        } else if (kind == Kind::HalfDay) {
            text += calendar.tm_hour < 12 ? code.substr(0, code.find('/'))
                                          : code.substr(code.find('/') + 1);
        } else if (kind == Kind::Digit) {
            text += std::to_string(fraction / 100);
            fraction = fraction % 100 * 10;
        } else {
            text += code;
        }
    }
    return text;
}

} // namespace civic
