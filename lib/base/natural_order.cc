#include "base/natural_order.h"

#include "base/text.h"

#include <algorithm>

namespace civic {

bool naturallyBefore(std::string_view a, std::string_view b) {
    const auto [in_a, in_b] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
    const auto digits_a = std::find_if_not(in_a, a.end(), isDigit) - in_a;
    const auto digits_b = std::find_if_not(in_b, b.end(), isDigit) - in_b;
    const bool in_number =
        (digits_a > 0 && digits_b > 0) || (in_a != a.begin() && isDigit(*std::prev(in_a)));
    if (in_number && digits_a != digits_b) {
        return digits_a < digits_b;
    }
    return in_b != b.end() && (in_a == a.end() || *in_a < *in_b);
}

} // namespace civic
