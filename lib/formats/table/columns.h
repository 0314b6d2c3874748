// What one header means, taken alone.
#pragma once

#include "address/catypes.h"
#include "model/rule_kinds.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace civic {

enum class Role : uint8_t {
    Id,
    Parent,
    What,
    Language,
    Subnet,
    Mask,
    NetworkType, ///< Says whether the row's subnet cell holds a subnet at all.
    CircuitId,
    RemoteId,
    Relay,
    Switch,
    Port,
    Style,
    FirstPort,
    HwAddress,
    Duid,
    Class,
    Default,
    Country,
    Latitude, ///< This and the next seven are in the order of POSITION_CELLS.
    Longitude,
    Radius,
    LatitudeUncertainty,
    LongitudeUncertainty,
    Altitude,
    AltitudeUncertainty,
    AltitudeFloor,
    Elin,
    Element,
    Ignored,   ///< Usual in the tables that we read, and no part of an address.
    Invisible, ///< Names a place by something that DHCP does not carry.
    Unknown,
};

/// A column whose cell is the whole value of a rule that goes by the device.
struct DeviceColumn {
    Role role;
    RuleKind kind;
};

inline constexpr std::array DEVICE_COLUMNS{
    DeviceColumn{Role::HwAddress, RuleKind::HwAddress},
    DeviceColumn{Role::Duid, RuleKind::Duid},
    DeviceColumn{Role::Class, RuleKind::Class},
};

/// What the rest of the table must show before a word with two meanings is read.
enum class Doubt : uint8_t {
    None,
    Language, ///< Another header in its language: "Piano" is a floor only in Italian.
    Network,  ///< IP addresses, and not the networks' names.
    Address,  ///< Street lines, and not IP or MAC addresses.
    Number,   ///< House numbers, and not a count of the rows.
    Region,   ///< States, and not sales regions.
    State,    ///< States, and not a status.
    Province, ///< Whether a region stands above it.
    District,
    Country, ///< Countries, and not states or a status.
    Name,    ///< The key of an emergency-calling service's export.
    Style,   ///< A switch whose style it could be.
};

struct Column {
    Role role = Role::Unknown;
    ElementName element;     ///< For Role::Element.
    uint32_t occurrence = 1; ///< From "LMKP#2", for an extension that repeats.
    std::string fault;       ///< Why a {namespace}name header cannot be used.
    /// One of the format's own names. Any other is an everyday word, which a file may hold for its
    /// own reasons.
    bool formal = false;
    bool yields = false; ///< It is read only if no other column means the same.
    Doubt doubt = Doubt::None;
    uint8_t languages = 0; ///< A bit for each language but English that has the word.

    bool isUsed() const { return role < Role::Ignored; }
    bool isRule() const { return role >= Role::Subnet && role <= Role::Default; }
    bool isAboutNamedPort() const { return role >= Role::Switch && role <= Role::FirstPort; }
    bool isAboutSite() const { return role >= Role::Latitude && role <= Role::Elin; }
    bool is(CaType type) const { return role == Role::Element && element.type == type; }
    bool meansSameAs(const Column& other) const {
        return role == other.role && element == other.element && occurrence == other.occurrence;
    }
};

Column columnFor(std::string_view header);
std::optional<std::string_view> suggestColumn(std::string_view header);

/// The text in lower case, without accents, spaces and punctuation: how headers are compared.
std::string foldWord(std::string_view text);

} // namespace civic
