#include "tables/cells.h"

#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

/// Whether a spreadsheet would act on the text, were it not for any apostrophes before it.
bool isLive(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    return !text.empty() && (std::string_view("=+-@").find(text[0]) != std::string_view::npos ||
                             isSpreadsheetError(text));
}

/// Whether the text, inside any apostrophes, has a no-break space at an end.
bool isPadded(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    text = text.substr(0, text.find_last_not_of('\'') + 1);
    return startsWith(text, NO_BREAK_SPACE) || endsWith(text, NO_BREAK_SPACE);
}

/// The value with each run of digits as one 9: "1.97E+03" gives "9.9E+9".
std::string patternOf(std::string_view value) {
    std::string pattern;
    for (const char c : value) {
        if (!isDigit(c) || pattern.empty() || pattern.back() != '9') {
            pattern += isDigit(c) ? '9' : c;
        }
    }
    return pattern;
}

bool isShortDate(std::string_view pattern) {
    const bool day_first = startsWith(pattern, "9-");
    return pattern.size() == 5 && (day_first || endsWith(pattern, "-9")) &&
           isOneOf(pattern.substr(day_first ? 2 : 0, 3),
                   {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov",
                    "Dec"});
}

} // namespace

std::string_view trimCell(std::string_view cell) {
    for (cell = trim(cell); startsWith(cell, NO_BREAK_SPACE);) {
        cell = trim(cell.substr(NO_BREAK_SPACE.size()));
    }
    while (endsWith(cell, NO_BREAK_SPACE)) {
        cell = trim(cell.substr(0, cell.size() - NO_BREAK_SPACE.size()));
    }
    return cell;
}

std::string_view cellValue(std::string_view cell) {
    cell = trimCell(cell);
    // ="01970" is how an export stops Excel from eating a leading zero.
    if (cell.size() >= 3 && startsWith(cell, "=\"") && cell.find('"', 2) == cell.size() - 1) {
        return cell.substr(2, cell.size() - 3);
    }
    if (!startsWith(cell, "'")) {
        return cell;
    }
    if (endsWith(cell, "'") && isPadded(cell)) {
        return cell.substr(1, cell.size() - 2);
    }
    return isLive(cell) ? cell.substr(1) : cell;
}

std::string guardCell(std::string_view value) {
    if (isPadded(value)) {
        return "'" + std::string(value) + "'";
    }
    const bool basement = startsWith(value, "-") && allDigits(value.substr(1));
    return (isLive(value) && !basement ? "'" : "") + std::string(value);
}

bool isSpreadsheetError(std::string_view value) {
    return startsWith(value, "#") &&
           isOneOf(value, {"#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!"});
}

bool looksReformatted(const ElementName& element, std::string_view value) {
    if (allDigits(value)) {
        return false;
    }
    const std::string pattern = patternOf(value);
    if (isOneOf(pattern, {"9E+9", "9.9E+9", "9,9E+9", "(9)", "9-", "n/a"}) ||
        isShortDate(pattern) || value == "NaN" || value == "inf" || value == "NULL") {
        return true;
    }
    // A milepost is a real number, and rooms are often written floor.room, as in 2.014.
    const bool whole = element.type == CaType::PC || element.type == CaType::HNO;
    const bool grouped = value.size() > 4 && allDigits(value.substr(value.size() - 3)) &&
                         isOneOf(pattern, {"9,9", "9.9", "9\u00a09"}) &&
                         !isDigit(value[value.size() - 4]);
    return (whole && grouped) ||
           (pattern == "9.9" && endsWith(value, ".0") && !element.isIetf("MP"));
}

} // namespace civic
