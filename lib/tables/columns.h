// What a CSV header means.
#pragma once

#include "address/catypes.h"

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
    CircuitId,
    RemoteId,
    Relay,
    HwAddress,
    Duid,
    Class,
    Default,
    Country,
    Element,
    Ignored,   ///< Usual in the tables that we read, and no part of an address.
    Invisible, ///< Names a place by something that DHCP does not carry.
    Unknown,
};

struct Column {
    Role role = Role::Unknown;
    ElementName element;     ///< For Role::Element.
    uint32_t occurrence = 1; ///< From "LMKP#2", for an extension that repeats.
    std::string fault;       ///< Why a {namespace}name header cannot be used.

    bool isUsed() const { return role < Role::Ignored; }
    bool isRule() const { return role >= Role::Subnet && role <= Role::Default; }
    bool meansSameAs(const Column& other) const {
        return role == other.role && element == other.element && occurrence == other.occurrence;
    }
};

Column columnFor(std::string_view header);
std::optional<std::string_view> suggestColumn(std::string_view header);

} // namespace civic
