#include "load/address_checks.h"

#include "address/countries.h"
#include "address/language.h"
#include "base/text.h"
#include "load/postal_codes.h"
#include "wire/fit.h"

#include <algorithm>

namespace civic {
namespace {

bool isOwn(const Element* element) {
    return element != nullptr && element->line != 0;
}

/// Whether `text` has a letter outside the Latin blocks, ignoring punctuation, symbols and emoji.
bool hasOtherScript(std::string_view text) {
    for (size_t offset = 0; offset < text.size();) {
        const char32_t c =
            octetAt(text, offset) < 0x80 ? octetAt(text, offset++) : nextCharacter(text, offset);
        if ((c >= 0x370 && c < 0x1d00) || (c >= 0x1f00 && c < 0x2000) ||
            (c >= 0x2e80 && c < 0xa720) || (c >= 0xa800 && c < 0xfb00) ||
            (c >= 0x20000 && c < 0xe0000)) {
            return true;
        }
    }
    return false;
}

} // namespace

void AddressChecks::check(const Entry& location, const Address& address, bool own_country) {
    source_ = location.source;
    types_ = TypeSet(address);
    if (own_country && !isAssignedCountry(address.country)) {
        warn(Warning::UnknownCountry, 0, [&] {
            return "ISO 3166 has no country " + address.country + "; " +
                   (address.country == "UK" ? "the United Kingdom is GB" : "check the code");
        });
    }
    checkValues(address);
    checkScripts(address);
    checkPole(location, address);
    // A parent that no rule leads to is a template, which its children complete.
    if (location.rule_count > 0 || !location.has_children) {
        checkQualifiers(address);
        checkDoor(location, address);
        checkSize(location);
    }
}

void AddressChecks::checkValues(const Address& address) {
    const Element* const a6 = find(address, CaType::A6);
    // In Japan and Korea, A6 is the block (RFC 4776 section 3.4).
    if (isOwn(a6) && !types_.has(CaType::RD) && address.country != "JP" &&
        address.country != "KR") {
        warn(Warning::StreetInA6, a6->line, [&] {
            return "A6 is " + quote(a6->value) +
                   " and there is no RD; if it is a street, put it in RD";
        });
    }
    const Element* const zip = find(address, CaType::PC);
    if (isOwn(zip) && lostLeadingZero(zip->value, address.country)) {
        warn(Warning::ZipLeadingZero, zip->line, [&] {
            return (address.country == "US" ? "the ZIP code " : "the postal code ") +
                   quote(zip->value) +
                   " is too short; if a spreadsheet ate its leading zero, format the column as "
                   "text";
        });
    }
}

void AddressChecks::checkScripts(const Address& address) {
    for (const Rendition& rendition : address.renditions) {
        const auto found =
            std::find_if(rendition.elements.begin(), rendition.elements.end(),
                         [](const Element& e) { return isOwn(&e) && hasOtherScript(e.value); });
        if (found != rendition.elements.end() && splitTag(rendition.language).script.empty()) {
            warn(Warning::MissingScript, found->line, [&] {
                return printable(found->name.label()) + " " + quote(found->value) +
                       " is not in the Latin script, which receivers assume; put a script subtag "
                       "in "
                       "the language, as in ru-Cyrl or zh-Hans";
            });
        }
    }
}

void AddressChecks::checkPole(const Entry& location, const Address& address) {
    const Element* const pole = findIetf(address, "PN");
    if (!isOwn(pole)) {
        return;
    }
    std::string key = looseForm(pole->value) + " " + address.country;
    for (const CaType type : {CaType::A1, CaType::A2, CaType::A3}) {
        const Element* const element = find(address, type);
        key += " " + (element != nullptr ? looseForm(element->value) : "");
    }
    const Entry* const first = poles_.emplace(std::move(key), &location).first->second;
    if (first != &location) {
        warn(Warning::DuplicatePole, pole->line, [&] {
            return "the pole number " + quote(pole->value) + " is also that of " +
                   quote(first->id) + " in the same town, at " + context_.where(first->source) +
                   "; check both";
        });
    }
}

void AddressChecks::checkQualifiers(const Address& address) {
    const auto require = [&](const Element* qualifier, std::string_view needed) {
        if (qualifier != nullptr) {
            warn(Warning::LoneQualifier, qualifier->line, [&] {
                return qualifier->name.label() + " " + quote(qualifier->value) + " qualifies " +
                       std::string(needed) + ", which is missing; add it";
            });
        }
    };
    if (!types_.has(CaType::HNO)) {
        require(findIetf(address, "HNP"), "HNO");
        require(find(address, CaType::HNS), "HNO");
    }
    if (!types_.has(CaType::RD)) {
        require(findIetf(address, "STP"), "RD");
    }
    if (!types_.hasAny({CaType::RD, CaType::A6})) {
        for (const CaType type : {CaType::PRM, CaType::PRD, CaType::STS, CaType::POD, CaType::POM,
                                  CaType::RDSEC, CaType::RDBR}) {
            require(find(address, type), "RD");
        }
    }
    if (!types_.has(CaType::RDBR)) {
        require(find(address, CaType::RDSUBBR), "RDBR");
    }
}

void AddressChecks::checkDoor(const Entry& location, const Address& address) {
    const bool area = types_.hasAny({CaType::A3, CaType::A2, CaType::A4, CaType::PC, CaType::PCN});
    const bool road = types_.hasAny({CaType::RD, CaType::A6});
    const bool numbered =
        types_.has(CaType::HNO) && (road || types_.hasAny({CaType::A4, CaType::A5}));
    if ((area && (numbered || types_.hasAny({CaType::BLD, CaType::LMK}) ||
                  findIetf(address, "PN") != nullptr)) ||
        (road && findIetf(address, "MP") != nullptr)) {
        return;
    }
    warn(Warning::ThinAddress, 0, [&] {
        return quote(location.id) + " is too thin to find a door; add " +
               (area ? "a street and house number, a building, a landmark, a milepost or a pole "
                       "number"
                     : "a town or postal code, with a street and house number");
    });
}

void AddressChecks::checkSize(const Entry& location) {
    constexpr size_t FIXED_FIELDS = 240;
    static const size_t capacity =
        spaceInV4(FIXED_FIELDS + USUAL_OTHER_OPTIONS, 0, true, true).capacity();
    if (location.payload.size() <= capacity) {
        return;
    }
    warn(Warning::TooLarge, 0, [&] {
        const std::optional<Trimmed> trimmed = trimToFit(location.payload.octets(), capacity);
        return quote(location.id) + " takes " + counted(location.payload.size(), "octet") +
               ", and a 576-octet reply has room for about " + std::to_string(capacity) +
               ", so such clients get " +
               (trimmed ? "it trimmed, without " + printable(join(trimmed->dropped, ", "))
                        : "no address at all") +
               "; shorten it";
    });
}

} // namespace civic
