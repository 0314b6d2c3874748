#include "address/language_index.h"

#include "address/language.h"
#include "base/text.h"

namespace civic {
namespace {

/// A key that is equal for any two tags that sameLanguage() accepts, and for very few other pairs.
std::string keyOf(std::string_view language) {
    const TagParts parts = splitTag(language);
    return toLower(parts.language) + " " + (parts.script == DEFAULT_SCRIPT ? "" : parts.script);
}

} // namespace

Rendition& LanguageIndex::lookUp(Address& address, std::string_view language) {
    std::vector<Rendition>& renditions = address.renditions;
    for (size_t i = positions_.size(); i < renditions.size(); ++i) {
        positions_.emplace(keyOf(renditions[i].language), i);
    }
    for (auto [each, end] = positions_.equal_range(keyOf(language)); each != end; ++each) {
        if (sameLanguage(renditions[each->second].language, language)) {
            return renditions[each->second];
        }
    }
    return renditions.emplace_back(Rendition{std::string(language), {}});
}

} // namespace civic
