// Language tags. XML keeps the script inside the tag (zh-Hant-TW); the wire keeps it apart.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace civic {

constexpr std::string_view DEFAULT_LANGUAGE = "i-default";
constexpr std::string_view DEFAULT_SCRIPT = "Latn";

/// The tag as we hold it: '-' for '_', and empty for i-default. Nothing if it is not a tag.
std::optional<std::string> normalizeTag(std::string_view tag);

struct TagParts {
    std::string language; ///< Empty for none.
    std::string script;   ///< Empty for none; otherwise with one capital, as RFC 4776 requires.
};

TagParts splitTag(std::string_view tag);
std::string joinTag(const TagParts& parts);

/// Whether a receiver would take the two tags for the same language. Letter case does not count,
/// and a tag with no script is in Latn.
bool sameLanguage(std::string_view a, std::string_view b);

} // namespace civic
