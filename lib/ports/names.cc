#include "ports/names.h"

#include "base/text.h"

#include <algorithm>
#include <array>

namespace civic {
namespace {

// Each spelling of a port type, with its short form. The commonest come first. A single letter is
// never a type: E1 and G1 are ports of a chassis.
constexpr std::array<std::pair<std::string_view, std::string_view>, 43> TYPES{{
    {"gi", "gi"},
    {"gigabitethernet", "gi"},
    {"ethernet", "et"},
    {"fa", "fa"},
    {"te", "te"},
    {"ge", "gi"},
    {"gig", "gi"},
    {"gige", "gi"},
    {"gigabit", "gi"},
    {"et", "et"},
    {"eth", "et"},
    {"fas", "fa"},
    {"fast", "fa"},
    {"fastethernet", "fa"},
    {"ten", "te"},
    {"tengig", "te"},
    {"tengige", "te"},
    {"tengigabitethernet", "te"},
    {"ten-gigabitethernet", "te"},
    {"xge", "te"},
    {"xgigabitethernet", "te"},
    {"tw", "tw"},
    {"two", "tw"},
    {"twogigabitethernet", "tw"},
    {"fi", "fi"},
    {"fiv", "fi"},
    {"fivegigabitethernet", "fi"},
    {"twe", "twe"},
    {"twentyfivegige", "twe"},
    {"twentyfivegigabitethernet", "twe"},
    {"fo", "fo"},
    {"fortygige", "fo"},
    {"fortygigabitethernet", "fo"},
    {"hu", "hu"},
    {"hundredgige", "hu"},
    {"hundredgigabitethernet", "hu"},
    {"mge", "mge"},
    {"multige", "mge"},
    {"ap", "ap"},
    {"appgigabitethernet", "ap"},
    {"po", "po"},
    {"port-channel", "po"},
    {"portchannel", "po"},
}};

/// A number below 32 for any octet. Both cases of a letter have the same number.
constexpr unsigned letterNumber(char c) {
    return static_cast<uint8_t>(c) % 32U;
}

/// A bit for each letter with which a type starts, so that most other names need no search.
constexpr uint32_t INITIALS = [] {
    uint32_t bits = 0;
    for (const auto& type : TYPES) {
        bits |= 1U << letterNumber(type.first[0]);
    }
    return bits;
}();

size_t firstDigit(std::string_view name) {
    const auto is_digit = [](char c) { return isDigit(c); };
    return static_cast<size_t>(std::find_if(name.begin(), name.end(), is_digit) - name.begin());
}

bool isMonth(std::string_view word) {
    return isOneOf(word, {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct",
                          "Nov", "Dec", "Mrz", "Mär", "Mai", "Okt", "Dez"});
}

} // namespace

TypedName splitType(std::string_view name) {
    const size_t digit = firstDigit(name);
    if (digit < name.size()) {
        const std::string_view word = trim(name.substr(0, digit));
        if (word.empty() || (INITIALS >> letterNumber(word[0]) & 1U) == 0) {
            return {{}, name};
        }
        for (const auto& [spelling, type] : TYPES) {
            if (equalNoCase(word, spelling)) {
                return {type, name.substr(digit)};
            }
        }
    }
    return {{}, name};
}

std::string canonicalName(std::string_view name) {
    const auto [type, numbers] = splitType(trim(name));
    if (type.empty()) {
        return toLower(numbers);
    }
    std::string result(type);
    bool in_number = false;
    for (size_t i = 0; i < numbers.size(); ++i) {
        // Gi1/0/07 is Gi1/0/7, padded so that it sorts well. Only a name of a known type loses its
        // zeros: in any other name, 07 and 7 may be two ports.
        const bool padding =
            !in_number && numbers[i] == '0' && i + 1 < numbers.size() && isDigit(numbers[i + 1]);
        if (!padding) {
            result += lower(numbers[i]);
            in_number = isDigit(numbers[i]);
        }
    }
    return result;
}

bool isVlanInterface(std::string_view name) {
    const size_t digit = firstDigit(name);
    return allDigits(name.substr(digit)) &&
           isOneOf(trim(name.substr(0, digit)), {"vlan", "vl", "vlan.", "vlan-", "vlanif", "irb.",
                                                 "vlan-interface", "bvi", "bdi", "ve", "svi"});
}

bool looksLikeDate(std::string_view text) {
    constexpr size_t LONGEST = std::string_view("2003-01-02T00:00:00").size();
    if (text.size() < 5 || text.size() > LONGEST ||
        !(isDigit(text[0]) || (isLetter(text[2]) && isMonth(text.substr(0, 3))))) {
        return false;
    }
    const std::vector<std::string_view> parts = split(text, "-/.: T");
    const auto is_year = [](std::string_view part) {
        return part.size() == 4 && allDigits(part) &&
               (startsWith(part, "19") || startsWith(part, "20"));
    };
    const auto is_small = [](std::string_view part) { return part.size() <= 2 && allDigits(part); };
    if (parts.size() >= 2 && (isMonth(parts[0]) || isMonth(parts[1]))) {
        return true;
    }
    // In "1/1:2001" the last number is a VLAN and no year, as the colon shows.
    return parts.size() >= 3 && is_small(parts[1]) &&
           text.substr(0, 6).find(':') == std::string_view::npos &&
           ((is_small(parts[0]) && is_year(parts[2])) || (is_year(parts[0]) && is_small(parts[2])));
}

std::string_view unquoted(std::string_view text) {
    const bool quoted =
        text.size() > 2 && (text[0] == '\'' || text[0] == '"') && text.back() == text[0];
    return quoted ? text.substr(1, text.size() - 2) : text;
}

} // namespace civic
