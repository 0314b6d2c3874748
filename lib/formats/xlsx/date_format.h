// Shows a sheet's count of days as a date or a time, with English names.
#pragma once

#include "formats/xlsx/format_code.h"

#include <optional>
#include <string>

namespace civic {

enum class DateSystem : uint8_t { From1900, From1904 };

/// Nothing for a number that is before the first day or after the year 9999.
std::optional<std::string> showDate(double days, const FormatSection& section, DateSystem system);

} // namespace civic
