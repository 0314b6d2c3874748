// Which countries' postal codes a spreadsheet can damage, by taking them for numbers.
#pragma once

#include <string_view>

namespace civic {

/// Whether `code` is as short as one of that country would be without its leading zeros.
bool lostLeadingZero(std::string_view code, std::string_view country);

} // namespace civic
