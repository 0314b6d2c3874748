// The octets that Kea makes of the text in its configuration. Unlike decodePasted(), this guesses
// nothing: what matters is what clients are sent.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace civic {

/// Reads 'text' in single quotes, or hex, as in a reservation's identifier. Nothing if it is
/// neither.
std::optional<std::string> keaOctets(std::string_view text);

struct OptionOctets {
    std::optional<std::string> octets; ///< Empty if Kea would refuse the data.
    bool has_surplus = false;          ///< There are more fields, which Kea ignores.
};

/// `option` is an entry of option-data for option 99 or 36.
OptionOctets civicOctets(const nlohmann::json& option, unsigned family);

} // namespace civic
