#include "load/postal_codes.h"

#include "base/text.h"

#include <array>

namespace civic {

bool lostLeadingZero(std::string_view code, std::string_view country) {
    // The countries whose codes have that many digits, and may start with a zero.
    constexpr std::array<std::pair<size_t, std::string_view>, 5> LENGTHS{{
        {4, "AM AR AU DK GE MZ NO NZ PH SV VE ZA"},
        {5, "AX DE DO DZ ES FI FR GT IT KE KR KW LA LK LT MM MX MY PE PL PR SD SK TR UA US UY VI"},
        {6, "CN CO EC KZ PY RO SG"},
        {7, "JP"},
        {8, "BR"},
    }};
    const bool zip = country == "US" || country == "PR" || country == "VI";
    const std::string_view digits = zip ? code.substr(0, code.find('-')) : code;
    if (!allDigits(digits) || country.size() != 2) {
        return false;
    }
    for (const auto& [length, countries] : LENGTHS) {
        if (countries.find(country) != std::string_view::npos) {
            // ZIP+4 may be one number of nine digits.
            const size_t whole = zip && digits.size() > length ? 9 : length;
            return digits.size() < whole && digits.size() + 2 >= whole;
        }
    }
    return false;
}

} // namespace civic
