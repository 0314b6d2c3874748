// The country codes that ISO 3166-1 assigns.
#pragma once

#include <string_view>

namespace civic {

/// `code` is two capital letters.
bool isAssignedCountry(std::string_view code);

} // namespace civic
