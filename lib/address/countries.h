// The countries of ISO 3166-1, as the iso-codes package listed them when this was built.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace civic {

/// `code` is two capital letters.
bool isAssignedCountry(std::string_view code);

/// The two-letter code for a three-letter one, or for a name in English, German, French, Spanish,
/// Italian or Dutch, whatever its case, accents and punctuation. Nothing for a name that two
/// countries share, nor for two bare letters: those are a code already, even "UK".
std::optional<std::string> countryCodeFor(std::string_view text);

} // namespace civic
