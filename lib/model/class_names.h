// Kea makes some class names from what a client sends, and from 3.3 it escapes them:
// "VENDOR_CLASS_MSFT 5.0" becomes "VENDOR_CLASS_MSFT%205.0". A rule may have either spelling.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace civic {

/// The escaped name for a plain one, and the plain one for an escaped one. Nothing if Kea does not
/// make such names, or if the name needs no escape.
std::optional<std::string> otherSpellingOfClass(std::string_view name);

} // namespace civic
