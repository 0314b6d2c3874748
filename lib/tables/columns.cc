#include "tables/columns.h"

#include "base/text.h"
#include "tables/cells.h"

namespace civic {
namespace {

// Each entry lists, between spaces, the headers that mean the same.
constexpr std::array<std::pair<Role, std::string_view>, 15> ROLES{{
    {Role::Id, "id location-id nguid"},
    {Role::Parent, "parent parent-id"},
    {Role::What, "what"},
    {Role::Language, "lang language xml:lang"},
    {Role::Subnet, "subnet subnets"},
    {Role::CircuitId, "circuit-id"},
    {Role::RemoteId, "remote-id"},
    {Role::Relay, "relay"},
    {Role::HwAddress, "hw-address mac mac-address"},
    {Role::Duid, "duid"},
    {Role::Class, "class client-class"},
    {Role::Default, "default"},
    {Role::Country, "country country-code country-or-region"},
    {Role::Invisible, "chassis-id port-id bssid"},
    {Role::Ignored,
     "description comment comments note notes civic-address-id company-tax-id "
     "city-alias latitude longitude elin confidence discrp-ag-id date-update effective "
     "expire add-data-uri esn msag-comm l-county-id floor-index placement lat long lon "
     "elev elevation x y z"},
}};

// Plain words first, then the Skype, Teams and NENA spellings.
constexpr std::array<std::pair<std::string_view, std::string_view>, 35> ELEMENT_ALIASES{{
    {"A1", "state province state-or-province"},
    {"A2", "county"},
    {"A3", "city town city-or-town inc-muni"},
    {"A4", "borough uninc-comm"},
    {"A5", "neighborhood neighbourhood nbrhd-comm"},
    {"PRM", "st-pre-mod"},
    {"PRD", "pre-directional st-pre-dir"},
    {"RD", "street road street-name st-name"},
    {"STS", "street-suffix street-type st-pos-typ"},
    {"POD", "post-directional st-pos-dir"},
    {"POM", "st-pos-mod"},
    {"HNO", "house-number house-no add-number"},
    {"HNS", "house-number-suffix add-num-suf"},
    {"LMK", "landmark landmk-name"},
    {"LOC", "location addtl-loc"},
    {"FLR", "floor"},
    {"NAM", "company company-name occupant"},
    {"PC", "postal-code zip zip-code post-code"},
    {"BLD", "building structure"},
    {"UNIT", "suite apartment"},
    {"ROOM", "room-number"},
    {"SEAT", "desk"},
    {"PLC", "place-type"},
    {"PCN", "postal-community post-comm"},
    {"POBOX", "post-office-box"},
    {"ADDCODE", "additional-code"},
    {"PN", "pole-number pole loc-marker"},
    {"MP", "milepost dist-marker"},
    {"STP", "street-type-prefix st-pre-typ"},
    {"HNP", "house-number-prefix add-num-pre"},
    {"STPS", "st-pre-sep"},
    {"HNC", "add-num-cmp"},
    {"DT", "dir-travel"},
    {"PCE", "post-code-ex"},
    {"UNIT_PRETYPE", "unit-pre-typ"},
}};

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

/// Whether any of the space-separated `headers` simplifies to `simple_header`.
bool listed(std::string_view simple_header, std::string_view headers) {
    size_t matched = 0; // Of the current name; past the end once it has differed.
    for (const char c : headers) {
        if (c == ' ' && matched == simple_header.size()) {
            return true;
        }
        if (c == ' ') {
            matched = 0;
        } else if (c != '-' && c != '_') {
            const bool same = matched < simple_header.size() && simple_header[matched] == lower(c);
            matched = same ? matched + 1 : std::string_view::npos;
        }
    }
    return matched == simple_header.size();
}

std::optional<ElementName> elementFor(std::string_view simple_header) {
    for (const auto& [name, aliases] : ELEMENT_ALIASES) {
        if (listed(simple_header, aliases)) {
            return elementNamed(name);
        }
    }
    for (const KnownExtension& known : KNOWN_EXTENSIONS) {
        if (listed(simple_header, known.name)) {
            return elementNamed(known.name);
        }
    }
    return elementNamed(simple_header);
}

Column qualifiedColumn(std::string_view uri, std::string_view name) {
    const std::optional<ElementName> base =
        isBaseNamespace(uri) ? elementNamed(name) : std::nullopt;
    if (base) {
        return {Role::Element, *base, 1, {}};
    }
    return {Role::Element, ElementName::extension(uri, name), 1,
            extensionNameFault(uri, name).value_or("")};
}

Column plainColumn(std::string_view header) {
    const size_t brace = header.rfind('}');
    if (startsWith(header, "{") && brace != std::string_view::npos) {
        return qualifiedColumn(trim(header.substr(1, brace - 1)), trim(header.substr(brace + 1)));
    }
    const std::string simple = simplified(header);
    // Most of what is tried as a header is data, and most data can be told at a glance.
    if (simple.empty() || !isLetter(simple[0]) ||
        simple.find_first_of(",;|./") != std::string::npos) {
        return {};
    }
    for (const auto& [role, headers] : ROLES) {
        if (listed(simple, headers)) {
            return {role, {}, 1, {}};
        }
    }
    if (const std::optional<ElementName> element = elementFor(simple)) {
        return {Role::Element, *element, 1, {}};
    }
    // NENA's legacy street names.
    return {startsWith(simple, "lst") ? Role::Ignored : Role::Unknown, {}, 1, {}};
}

} // namespace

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
    std::vector<std::string_view> names;
    const auto offer = [&](std::string_view headers) {
        const std::vector<std::string_view> more = split(headers, " ");
        names.insert(names.end(), more.begin(), more.end());
    };
    for (const auto& [role, headers] : ROLES) {
        offer(role < Role::Ignored ? headers : "");
    }
    for (const auto& [name, aliases] : ELEMENT_ALIASES) {
        offer(name);
        offer(aliases);
    }
    return nearest(header, names);
}

} // namespace civic
