#include "formats/table/spreadsheet_text.h"

#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

/// Whether the text, after any leading apostrophes, is special to a spreadsheet or to our reader: a
/// formula, an error value, <Null> or a comment.
bool isLive(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    return !text.empty() && (std::string_view("=+-@").find(text[0]) != std::string_view::npos ||
                             isSpreadsheetError(text) || isNull(text) || startsWith(text, "# "));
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

bool isMonth(std::string_view word) {
    return isOneOf(word,
                   {"Jan", "Feb",  "Mar",  "Apr",  "May",  "Jun", "Jul", "Aug",  "Sep",  "Oct",
                    "Nov", "Dec",  "Mrz",  "Mär",  "Mai",  "Okt", "Dez", "janv", "févr", "mars",
                    "avr", "juin", "juil", "août", "sept", "déc", "ene", "abr",  "ago",  "dic",
                    "gen", "mag",  "giu",  "lug",  "set",  "ott", "mrt", "mei"});
}

/// 3-Jan, Dec-14, 01. Mrz, 1/3/2024 or 2024-03-01, but not a label like 1.2.14.
bool isDate(std::string_view value, std::string_view pattern) {
    if (startsWith(pattern, "9-9-9")) {
        return value.size() >= 10 && value[4] == '-' && value[7] == '-' &&
               (value.size() == 10 || value[10] == ' ');
    }
    if (pattern == "9/9/9" || pattern == "9.9.9") {
        const std::string_view year = value.substr(value.find_last_of("/.") + 1);
        return year.size() == 4 && (startsWith(year, "19") || startsWith(year, "20"));
    }
    for (const std::string_view day : {"9-", "9. "}) {
        if (startsWith(pattern, day)) {
            const std::string_view rest = pattern.substr(day.size());
            return isMonth(rest.substr(0, rest.find_first_of(".-"))) &&
                   rest.find(' ') == std::string_view::npos;
        }
    }
    return endsWith(pattern, "-9") && isMonth(pattern.substr(0, pattern.size() - 2));
}

} // namespace

std::string_view trimCell(std::string_view cell) {
    const auto is_plain = [](char c) { return c > ' ' && c <= '~'; };
    if (cell.empty() || (is_plain(cell.front()) && is_plain(cell.back()))) {
        return cell;
    }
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
    // A negative number, such as floor -1 or a western longitude, is no formula and needs no guard.
    const size_t point = std::min(value.find('.'), value.size());
    const bool number = startsWith(value, "-") && allDigits(value.substr(1, point - 1)) &&
                        (point == value.size() || allDigits(value.substr(point + 1)));
    return (isLive(value) && !number ? "'" : "") + std::string(value);
}

bool isSpreadsheetError(std::string_view value) {
    return startsWith(value, "#") &&
           isOneOf(value, {"#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!"});
}

bool isPlaceholder(std::string_view value) {
    constexpr size_t LONGEST = 13;
    if (value.size() > LONGEST || value.empty() || isDigit(value[0]) || isDigit(value.back())) {
        return false;
    }
    return value.find_first_not_of("\"'?-^. ") == std::string_view::npos ||
           isOneOf(value, {"〃",          "”",
                           "“",           "„",
                           "″",           "–",
                           "—",           "ditto",
                           "dito",        "dto.",
                           "do.",         "idem",
                           "same",        "same as above",
                           "as above",    "see above",
                           "s.o.",        "wie oben",
                           "TBD",         "T.B.D.",
                           "TBA",         "TBC",
                           "todo",        "unknown",
                           "unbekannt",   "inconnu",
                           "desconocido", "sconosciuto",
                           "onbekend"});
}

bool looksReformatted(const ElementName& element, std::string_view value) {
    constexpr size_t LONGEST = 19; // A date with its time.
    if (value.size() > LONGEST || allDigits(value)) {
        return false;
    }
    if (std::none_of(value.begin(), value.end(), isDigit)) {
        return equalNoCase(value, "n/a") || value == "NaN" || value == "inf" || value == "NULL";
    }
    const std::string pattern = patternOf(value);
    if (isOneOf(pattern, {"9E+9", "9.9E+9", "9,9E+9", "(9)", "9-"}) || isDate(value, pattern)) {
        return true;
    }
    // A value like 2.014 is suspect only as a postal code or a house number, since rooms are often
    // written floor.room. One like 12.0 is suspect except as a milepost, which is a real number.
    const bool whole = element.type == CaType::PC || element.type == CaType::HNO;
    const bool grouped = value.size() > 4 && allDigits(value.substr(value.size() - 3)) &&
                         isOneOf(pattern, {"9,9", "9.9", "9\u00a09"}) &&
                         !isDigit(value[value.size() - 4]);
    return (whole && grouped) ||
           (pattern == "9.9" && endsWith(value, ".0") && !element.isIetf("MP"));
}

} // namespace civic
