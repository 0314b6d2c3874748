#include "formats/table/street_line.h"

#include "base/hex.h"
#include "base/text.h"
#include "formats/table/columns.h"
#include "formats/table/subnets.h"

namespace civic {
namespace {

using Words = std::vector<std::string_view>;

// The countries that write the house number first, and those that write it last. In others, such as
// Japan or Colombia, the number is not one word at one end.
constexpr std::string_view NUMBER_FIRST =
    "AU BS CA DZ FR GB GF GG GP GU IE IL IM IN JE JM KE LK LU MA MC MQ MY NC NG NZ PH PK PR RE SG "
    "SN TH TN UK US VI VN ZA";
constexpr std::string_view NUMBER_LAST =
    "AR AT BA BE BG BR CH CL CZ DE DK EE ES FI GR HR HU IS IT LI LT LV ME MK MX NL NO PE PL PT RO "
    "RS SE SI SK SM TR UY";

// Words that take a number of their own: Route 66, Calle 5, Postfach 12, Haus 3, 8 Mile Road.
constexpr std::string_view NUMBERED_THINGS =
    " street st avenue ave road rd route highway hwy mile floor fl building bldg suite room unit "
    "box"
    " strasse str weg platz postfach haus gebaude halle tor top stiege stock etage raum og"
    " rue batiment bp calle avenida av carrera ruta km piso planta puerta local edificio apartado"
    " via strada piano scala interno int ss sp straat laan plein postbus bus gebouw ";

bool isNumberedThing(std::string_view word) {
    const std::string folded = foldWord(word);
    return !folded.empty() && NUMBERED_THINGS.find(" " + folded + " ") != std::string_view::npos;
}

/// 12, 12a, 12bis, 12-14 or 12/3, but not 5th or a postal code.
bool isHouseNumber(std::string_view word, size_t most_digits) {
    const size_t digits = std::min(word.find_first_not_of("0123456789"), word.size());
    const std::string_view rest = word.substr(digits);
    if (digits == 0 || digits > most_digits) {
        return false;
    }
    if (rest.size() > 1 && (rest[0] == '-' || rest[0] == '/')) {
        return rest.size() <= 6 && looseForm(rest).size() == rest.size() - 1;
    }
    return rest.empty() || (rest.size() == 1 && isLetter(rest[0])) || isOneOf(rest, {"bis", "ter"});
}

std::string_view withoutComma(std::string_view word) {
    return word.substr(0, word.size() - (endsWith(word, ",") ? 1 : 0));
}

/// The text from the start of `first` to the end of `last`, without a final comma.
std::string span(std::string_view first, std::string_view last) {
    const auto size = static_cast<size_t>(last.data() - first.data()) + last.size();
    return std::string(withoutComma({first.data(), size}));
}

std::optional<StreetLine> splitNumberFirst(const Words& words) {
    const size_t street = isOneOf(withoutComma(words[1]), {"bis", "ter", "1/2", "½"}) ? 2 : 1;
    if (!isHouseNumber(withoutComma(words[0]), 5) || street == words.size()) {
        return std::nullopt;
    }
    const std::string_view next = words[street];
    const size_t left = words.size() - street;
    // In "12 B Quill Street" the letter may belong to the number or to the street. In "12 N Quill"
    // and "12 K St" it surely belongs to the street.
    const bool stray_letter = next.size() == 1 && left > 1 &&
                              !isOneOf(next, {"N", "S", "E", "W"}) &&
                              !isOneOf(words[street + 1], {"Street", "St", "St.", "Avenue", "Ave"});
    if (stray_letter || isHouseNumber(next, 5) || isOneOf(next, {"mile", "floor"}) ||
        (left == 1 && isNumberedThing(next))) {
        return std::nullopt;
    }
    return StreetLine{span(words[0], words[street - 1]), span(next, words.back())};
}

std::optional<StreetLine> splitNumberLast(const Words& words) {
    const std::string_view last = words.back();
    const bool suffix = (last.size() == 1 && isLetter(last[0])) || isOneOf(last, {"bis", "ter"});
    const size_t number = words.size() - (suffix ? 2 : 1);
    size_t end = number;
    if (end > 0 && isOneOf(words[end - 1], {"Nr.", "Nr", "n.", "nº", "n°", "n.º", "No."})) {
        --end;
    }
    if (end == 0 || !isHouseNumber(words[number], 4)) {
        return std::nullopt;
    }
    const std::string_view before = withoutComma(words[end - 1]);
    const bool after_number = std::any_of(words.begin(), words.begin() + static_cast<long>(end - 1),
                                          [](auto word) { return isHouseNumber(word, 4); });
    // "Lange Straße 5" is a street and a house number. But in "Straße 5", "B 27" and "Federweg 12
    // Haus 3", the last number may be part of a name.
    const bool named_street = end > 1 && !after_number &&
                              isOneOf(foldWord(before), {"strasse", "str", "weg", "platz", "tor",
                                                         "straat", "laan", "plein"});
    if (before.size() < 2 || isDigit(before[0]) || (isNumberedThing(before) && !named_street)) {
        return std::nullopt;
    }
    return StreetLine{span(words[number], last), span(words[0], words[end - 1])};
}

bool isPartOfStreet(const ElementName& name) {
    constexpr std::array<CaType, 11> TYPES{CaType::HNO,   CaType::HNS,  CaType::PRM,    CaType::PRD,
                                           CaType::RD,    CaType::STS,  CaType::POD,    CaType::POM,
                                           CaType::RDSEC, CaType::RDBR, CaType::RDSUBBR};
    if (name.isExtension()) {
        return name.isKnown() && isOneOf(name.localName(), {"HNP", "STP", "STPS", "HNC", "DT"});
    }
    return std::find(TYPES.begin(), TYPES.end(), name.type) != TYPES.end();
}

bool mentions(std::string_view line, std::string_view value) {
    return foldWord(line).find(foldWord(value)) != std::string::npos;
}

/// Adds the parts of `line` to a row's elements, `own`. An element that the row gives in a column
/// of its own wins over the line.
void applyLine(const Element& line, Rendition& own, const Address* parent, std::string_view country,
               Place place, Diagnostics& diagnostics) {
    const auto valueOf = [&](CaType type) {
        const Element* const element = own.find(ElementName::base(type));
        return element == nullptr ? std::string() : element->value;
    };
    const std::string street = valueOf(CaType::RD);
    const std::string number = valueOf(CaType::HNO);
    const std::optional<StreetLine> parts = splitStreetLine(line.value, country);
    const bool other_street =
        !street.empty() && !line.value.empty() && !mentions(line.value, street);
    const bool other_number = !number.empty() && parts &&
                              looseForm(parts->number) != looseForm(number) &&
                              looseForm(parts->number) != looseForm(number + valueOf(CaType::HNS));
    if (other_street || other_number) {
        diagnostics.warn(Warning::DoubtfulCell, place, [&] {
            return "the street line " + quote(line.value) + " disagrees with " +
                   (other_street ? "RD " + quote(street) : "HNO " + quote(number)) +
                   ", which is sent; mend one of them";
        });
    } else if (!parts && number.empty() && !line.value.empty()) {
        diagnostics.warn(Warning::StreetLine, place, [&] {
            return "the street line " + quote(line.value) + " has no certain house number" +
                   (street.empty() ? ", so all of it is sent as RD" : "") +
                   "; give the street and the house number columns of their own";
        });
    }
    if (other_street) {
        return; // The line's number is that of a house on another street.
    }
    const Provenance split_off = line.provenance.optional();
    // add() leaves alone what the row has already.
    own.add(
        {ElementName::base(CaType::RD), parts ? parts->street : line.value, line.line, split_off});
    if (parts) {
        own.add({ElementName::base(CaType::HNO), parts->number, line.line, split_off});
    }
    for (size_t i = 0; parent != nullptr && i < parent->renditions.size(); ++i) {
        for (const Element& inherited : parent->renditions[i].elements) {
            // If the row has its own RD, such as "Quill", the line's "Quill Street" is not sent. So
            // keep an inherited part, such as STS "Street", that the line confirms.
            const bool confirmed =
                !street.empty() && inherited.name.type != CaType::HNO &&
                (" " + toLower(line.value) + " ").find(" " + toLower(inherited.value) + " ") !=
                    std::string::npos;
            if (isPartOfStreet(inherited.name) && !confirmed &&
                own.find(inherited.name) == nullptr) {
                own.add({inherited.name, {}, line.line, split_off});
            }
        }
    }
}

} // namespace

std::optional<StreetLine> splitStreetLine(std::string_view line, std::string_view country) {
    const Words words = split(line, " ");
    std::optional<StreetLine> parts;
    if (words.size() < 2 || country.size() != 2) {
        return parts;
    }
    if (NUMBER_FIRST.find(country) != std::string_view::npos) {
        parts = splitNumberFirst(words);
    } else if (NUMBER_LAST.find(country) != std::string_view::npos) {
        parts = splitNumberLast(words);
    }
    // If the street still has a comma or semicolon, the line holds more than a street, and the
    // number may be a floor's or a suite's.
    return parts && parts->street.find_first_of(",;") == std::string::npos ? parts : std::nullopt;
}

bool isNetworkAddress(std::string_view text) {
    constexpr size_t MAC_OCTETS = 6;
    const std::string_view word = text.substr(0, text.find_first_of(" ,;"));
    if (word.size() < std::string_view("::1").size()) {
        return word.size() == 2 && text.size() == 17 && parseHex(text);
    }
    return startsWithIpAddress(word) || word.find('@') != std::string_view::npos ||
           (word == text && std::count(word.begin(), word.end(), '.') > 1) ||
           word.find("://") != std::string_view::npos ||
           parseHex(word).value_or("").size() >= MAC_OCTETS;
}

void applyStreetLines(Address& own, const Address* parent, std::string_view country,
                      std::string_view file, Diagnostics& diagnostics) {
    for (Rendition& rendition : own.renditions) {
        auto& elements = rendition.elements;
        const auto found = std::find_if(elements.begin(), elements.end(), [](const Element& each) {
            return each.name.type == STREET_LINE;
        });
        if (found != elements.end()) {
            const Element line = std::move(*found);
            elements.erase(found);
            applyLine(line, rendition, parent, country, {file, line.line}, diagnostics);
        }
    }
}

} // namespace civic
