#include "address/difference.h"

#include "address/language.h"
#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 17> CAPTIONS{{
    {"SEAT", "seat"},
    {"ROOM", "room"},
    {"UNIT", "unit"},
    {"FLR", "floor"},
    {"LOC", "location"},
    {"BLD", "building"},
    {"NAM", "occupant"},
    {"LMK", "landmark"},
    {"PN", "pole"},
    {"MP", "milepost"},
    {"HNO", "house number"},
    {"RD", "street"},
    {"STS", "street type"},
    {"PC", "postal code"},
    {"A3", "city"},
    {"A2", "county"},
    {"A1", "state"},
}};

struct Part {
    size_t order;
    std::string text;
};

/// All of one element's values, since an extension may repeat.
std::string valuesOf(const Rendition* rendition, const ElementName& name) {
    std::string values;
    for (size_t i = 0; rendition != nullptr && i < rendition->elements.size(); ++i) {
        if (rendition->elements[i].name == name) {
            values.append(values.empty() ? "" : "; ").append(rendition->elements[i].value);
        }
    }
    return values;
}

/// Adds a part for each element that differs. Either rendition may be null. `suffix`
/// names the language.
void compare(const Rendition* before, const Rendition* after, const std::string& suffix,
             std::vector<Part>& parts) {
    for (const Rendition* const side : {before, after}) {
        for (size_t i = 0; side != nullptr && i < side->elements.size(); ++i) {
            const ElementName& name = side->elements[i].name;
            const bool seen = side->find(name) != &side->elements[i] ||
                              (side == after && before != nullptr && before->find(name) != nullptr);
            if (seen || valuesOf(before, name) == valuesOf(after, name)) {
                continue;
            }
            const std::string label = name.label();
            const auto* const caption =
                std::find_if(CAPTIONS.begin(), CAPTIONS.end(),
                             [&](const auto& each) { return each.first == label; });
            parts.push_back(
                {static_cast<size_t>(caption - CAPTIONS.begin()),
                 difference(caption != CAPTIONS.end() ? std::string(caption->second) : label,
                            valuesOf(before, name), valuesOf(after, name)) +
                     suffix});
        }
    }
}

const Rendition* firstOf(const Address& address) {
    return address.renditions.empty() ? nullptr : address.renditions.data();
}

const Rendition* translationIn(const Address& address, std::string_view language) {
    for (size_t i = 1; i < address.renditions.size(); ++i) {
        if (sameLanguage(address.renditions[i].language, language)) {
            return &address.renditions[i];
        }
    }
    return nullptr;
}

} // namespace

std::string difference(const std::string& caption, std::string_view was, std::string_view now) {
    if (was.empty() || now.empty()) {
        return (was.empty() ? "gains " : "loses ") + caption + " " + std::string(was).append(now);
    }
    return caption + " " + std::string(was) + " becomes " + std::string(now);
}

std::string difference(const Address& before, const Address& after) {
    std::vector<Part> parts;
    compare(firstOf(before), firstOf(after), "", parts);
    for (const Address* const side : {&before, &after}) {
        for (size_t i = 1; i < side->renditions.size(); ++i) {
            const std::string& language = side->renditions[i].language;
            if (side == &before || translationIn(before, language) == nullptr) {
                compare(translationIn(before, language), translationIn(after, language),
                        " (" + (language.empty() ? "no language" : language) + ")", parts);
            }
        }
    }
    std::stable_sort(parts.begin(), parts.end(),
                     [](const Part& a, const Part& b) { return a.order < b.order; });

    std::vector<std::string> texts;
    texts.reserve(parts.size());
    for (Part& part : parts) {
        texts.push_back(std::move(part.text));
    }
    const auto add = [&](const std::string& caption, std::string_view was, std::string_view now) {
        if (was != now) {
            texts.push_back(difference(caption, was, now));
        }
    };
    const auto language = [](const Address& address) {
        return std::string_view(
            address.renditions.empty() ? "" : address.renditions[0].language.c_str());
    };
    add("country", before.country, after.country);
    add("language", language(before), language(after));
    add("what", nameOf(before.what), nameOf(after.what));
    return join(texts, ", ");
}

} // namespace civic
