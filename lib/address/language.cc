#include "address/language.h"

#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

constexpr std::string_view UNDETERMINED = "und";

std::string_view subtagAfter(std::string_view tag, size_t hyphen) {
    return tag.substr(hyphen + 1, tag.find('-', hyphen + 1) - hyphen - 1);
}

/// Where a script subtag belongs: after the language and its extended subtags (RFC 5646 2.2.3).
size_t scriptPosition(std::string_view tag) {
    size_t position = std::min(tag.find('-'), tag.size());
    while (position < tag.size() && subtagAfter(tag, position).size() == 3 &&
           allLetters(subtagAfter(tag, position))) {
        position += 4;
    }
    return position;
}

/// Tags that start with i- or x- have no inner structure.
bool isOpaque(std::string_view tag) {
    return tag.find('-') == 1;
}

} // namespace

std::optional<std::string> normalizeTag(std::string_view tag) {
    if (tag.empty()) {
        return std::string();
    }
    std::string result(trim(tag));
    std::replace(result.begin(), result.end(), '_', '-');
    if (result.empty() || equalNoCase(result, DEFAULT_LANGUAGE)) {
        return std::string();
    }
    if (result.size() > UINT8_MAX || result.front() == '-' || result.back() == '-' ||
        result.find("--") != std::string::npos) {
        return std::nullopt;
    }
    const std::vector<std::string_view> subtags = split(result, "-");
    const bool well_formed = std::all_of(subtags.begin(), subtags.end(), [](std::string_view sub) {
        return sub.size() <= 8 && std::all_of(sub.begin(), sub.end(),
                                              [](char c) { return isLetter(c) || isDigit(c); });
    });
    // No language has a longer code, so "English" is a mistake and not a tag.
    const bool has_code = subtags[0].size() == 2 || subtags[0].size() == 3 || isOpaque(result);
    if (!well_formed || !has_code || !allLetters(subtags[0])) {
        return std::nullopt;
    }
    return result;
}

TagParts splitTag(std::string_view tag) {
    if (tag.empty()) {
        return {};
    }
    const size_t position = scriptPosition(tag);
    const std::string_view subtag = position < tag.size() ? subtagAfter(tag, position) : "";
    if (isOpaque(tag) || subtag.size() != 4 || !allLetters(subtag)) {
        return {std::string(tag), {}};
    }
    TagParts parts{std::string(tag).erase(position, 5), toLower(subtag)};
    parts.script[0] = upper(parts.script[0]);
    if (equalNoCase(parts.language, UNDETERMINED)) {
        parts.language.clear();
    }
    return parts;
}

std::string joinTag(const TagParts& parts) {
    if (parts.script.empty() || isOpaque(parts.language)) {
        return parts.language;
    }
    std::string tag(parts.language.empty() ? UNDETERMINED : parts.language);
    return tag.insert(scriptPosition(tag), "-" + parts.script);
}

bool sameLanguage(std::string_view a, std::string_view b) {
    if (a.size() == b.size()) {
        return equalNoCase(a, b);
    }
    const TagParts first = splitTag(a);
    const TagParts second = splitTag(b);
    const auto script = [](const TagParts& parts) {
        return parts.script.empty() ? DEFAULT_SCRIPT : std::string_view(parts.script);
    };
    return equalNoCase(first.language, second.language) && script(first) == script(second);
}

} // namespace civic
