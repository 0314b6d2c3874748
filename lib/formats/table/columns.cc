#include "formats/table/columns.h"

#include "base/accents.h"
#include "base/text.h"
#include "formats/table/spreadsheet_text.h"
#include "formats/table/street_line.h"
#include "formats/table/vocabulary.h"

#include <unordered_map>

namespace civic {
namespace {

/// How the format's own names are compared: no accent or punctuation is overlooked.
std::string simplified(std::string_view header) {
    std::string result;
    for (size_t i = 0; i < header.size(); ++i) {
        if (startsWith(header.substr(i), NO_BREAK_SPACE)) {
            ++i;
        } else if (!isSpace(header[i]) && header[i] != '_' && header[i] != '-') {
            result += lower(header[i]);
        }
    }
    return result;
}

Column formalElement(ElementName name) {
    Column column;
    column.role = Role::Element;
    column.element = std::move(name);
    column.formal = true;
    return column;
}

class Dictionary {
public:
    Dictionary() {
        for (const BaseElement& element : BASE_ELEMENTS) {
            addFormal(element.name, formalElement(ElementName::base(element.type)));
        }
        for (const KnownExtension& known : KNOWN_EXTENSIONS) {
            addFormal(known.name, formalElement(ElementName::extension(known.uri, known.name)));
        }
        for (const Meaning& meaning : vocabulary()) {
            add(meaning);
        }
    }

    const Column* formal(const std::string& simple) const { return find(formal_, simple); }
    const Column* everyday(std::string_view folded) const {
        return find(everyday_, std::string(folded));
    }
    const std::vector<std::string_view>& suggestions() const { return suggestions_; }

private:
    using Words = std::unordered_map<std::string, Column>;

    static const Column* find(const Words& words, const std::string& word) {
        const auto found = words.find(word);
        return found == words.end() ? nullptr : &found->second;
    }

    void addFormal(std::string_view word, Column column) {
        column.formal = true;
        if (column.isUsed()) {
            suggestions_.push_back(word);
        }
        formal_.emplace(simplified(word), std::move(column));
    }

    void addEveryday(std::string_view word, Column column, unsigned list) {
        column.yields = word[0] == '~';
        column.doubt = word[0] == '?' ? Doubt::Language : column.doubt;
        Column& known = everyday_.emplace(foldWord(word), std::move(column)).first->second;
        known.languages |= static_cast<uint8_t>(list > 1 ? 1U << list : 0U);
    }

    void add(const Meaning& meaning) {
        Column column;
        column.role = meaning.role;
        column.doubt = meaning.doubt;
        if (meaning.role == Role::Element) {
            column.element = elementNamed(meaning.element).value_or(streetLineName());
        }
        // As "Subnet*" or "Zip:", these names are everyday words.
        const bool takes_marks = meaning.role >= Role::Country || meaning.role == Role::Subnet ||
                                 meaning.role == Role::HwAddress;
        unsigned list = 0;
        for (const std::string_view word : split(meaning.words, " ")) {
            if (word == "|") {
                ++list;
                continue;
            }
            if (list == 0) {
                addFormal(word, column);
            }
            if (list > 0 || takes_marks) {
                addEveryday(word, column, list);
            }
        }
    }

    Words formal_;
    Words everyday_;
    std::vector<std::string_view> suggestions_;
};

const Dictionary& dictionary() {
    static const Dictionary words;
    return words;
}

/// The column that `word` names once one of the `endings` or `beginnings` is taken off.
const Column* stemOf(std::string_view word, std::initializer_list<std::string_view> endings,
                     std::initializer_list<std::string_view> beginnings) {
    const Column* found = nullptr;
    for (const std::string_view ending : endings) {
        if (found == nullptr && endsWith(word, ending)) {
            found = dictionary().everyday(word.substr(0, word.size() - ending.size()));
        }
    }
    for (const std::string_view beginning : beginnings) {
        if (found == nullptr && startsWith(word, beginning)) {
            found = dictionary().everyday(word.substr(beginning.size()));
        }
    }
    return found;
}

bool isAnyOf(const Column& column, std::initializer_list<CaType> types) {
    return std::any_of(types.begin(), types.end(), [&](CaType type) { return column.is(type); });
}

Column everydayColumn(std::string_view header) {
    const std::string word = foldWord(header.substr(startsWith(header, "#") ? 1 : 0));
    if (const Column* const column = dictionary().everyday(word)) {
        return *column;
    }
    const auto derived = [](Column column, bool yields) {
        column.yields |= yields;
        return column;
    };
    // Where a table has both, a building is known by its name and a room by its number.
    const Column* stem = stemOf(
        word, {"number", "nummer", "numero", "num", "nbr", "no", "nr"},
        {"numerode", "numerodi", "numerodu", "numero", "node", "nde", "ndu", "no", "nr", "n"});
    if (stem != nullptr &&
        (stem->role == Role::Port || stem->element.isIetf("PN") ||
         isAnyOf(*stem, {CaType::BLD, CaType::FLR, CaType::UNIT, CaType::ROOM, CaType::SEAT}))) {
        return derived(*stem, stem->is(CaType::BLD));
    }
    stem = stemOf(word, {"name", "naam", "bezeichnung"},
                  {"nomdu", "nomdela", "nomde", "nom", "nombredel", "nombredela", "nombrede",
                   "nombre", "nomedello", "nomedella", "nome", "naam"});
    if (stem != nullptr &&
        (stem->role == Role::Switch || stem->role == Role::Port || stem->is(CaType::BLD))) {
        return *stem;
    }
    if (stem != nullptr &&
        (stem->role == Role::Country || isAnyOf(*stem, {CaType::A1, CaType::A2, CaType::A3,
                                                        CaType::RD, CaType::FLR, CaType::ROOM}))) {
        return derived(*stem, true);
    }
    stem = stemOf(word, {"required", "optional", "cidr"}, {});
    return stem != nullptr ? *stem : Column();
}

Column qualifiedColumn(std::string_view uri, std::string_view name) {
    if (std::optional<ElementName> base =
            isBaseNamespace(uri) ? elementNamed(name) : std::nullopt) {
        return formalElement(std::move(*base));
    }
    Column column = formalElement(ElementName::extension(uri, name));
    column.fault = extensionNameFault(uri, name).value_or("");
    return column;
}

Column plainColumn(std::string_view header) {
    constexpr size_t LONGEST = 100;
    const size_t brace = header.rfind('}');
    if (startsWith(header, "{") && brace != std::string_view::npos) {
        return qualifiedColumn(trim(header.substr(1, brace - 1)), trim(header.substr(brace + 1)));
    }
    const std::string simple = simplified(header);
    if (const Column* const column = dictionary().formal(simple)) {
        return *column;
    }
    // A separator in the text is more likely the table's own, not yet found.
    if (simple.empty() || simple.size() > LONGEST || isDigit(simple[0]) ||
        header.find_first_of(";|\t") != std::string_view::npos) {
        return {};
    }
    // NENA's legacy street names, and a count of the rows.
    if (startsWith(simple, "lst") || simple == "#") {
        Column column;
        column.role = Role::Ignored;
        return column;
    }
    return everydayColumn(header);
}

/// The exceptions are fixed, because a change to them would change which headers name a column.
std::string foldLatin1(char32_t c) {
    if (c == U'Æ' || c == U'æ') {
        return "a";
    }
    return c == U'Þ' || c == U'þ' || c == U'ÿ' ? "" : plainLetters(c);
}

bool isGeneralPunctuation(char32_t c) {
    return c >= 0x2000 && c <= 0x206f;
}

} // namespace

std::string foldWord(std::string_view text) {
    std::string result;
    for (size_t offset = 0; offset < text.size();) {
        const size_t start = offset;
        const char first = text[start];
        const char32_t c = nextCharacter(text, offset);
        if (isLetter(first) || isDigit(first)) {
            result += lower(first);
        } else if (c == '#' || c == U'№') {
            result += "no";
        } else if (c == U'ẞ') {
            result += "ss";
        } else if (c >= 0xc0 && c <= 0xff) {
            result += foldLatin1(c);
        } else if (c > 0xff && !isCombiningAccent(c) && !isGeneralPunctuation(c)) {
            result += text.substr(start, offset - start);
        }
    }
    return result;
}

Column columnFor(std::string_view header) {
    header = trimCell(header);
    if (header.empty()) {
        return {};
    }
    const size_t hash = header.rfind('#');
    if (hash != std::string_view::npos) {
        Column column = plainColumn(header.substr(0, hash));
        const std::optional<uint32_t> occurrence = parseNumber(header.substr(hash + 1));
        if (occurrence && column.role == Role::Element && column.element.mayRepeat()) {
            column.occurrence = *occurrence;
            return column;
        }
    }
    return plainColumn(header);
}

std::optional<std::string_view> suggestColumn(std::string_view header) {
    return nearest(header, dictionary().suggestions());
}

} // namespace civic
