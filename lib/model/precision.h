// How closely an address places a device, and what several addresses have in common.
#pragma once

#include "address/address.h"

#include <array>
#include <cstdint>
#include <string_view>

namespace civic {

enum class Precision : uint8_t { Room, Floor, Building, None };

/// In the same order. These names are a public interface.
constexpr std::array<std::string_view, 4> PRECISION_NAMES{"room", "floor", "building", "none"};

constexpr std::string_view nameOf(Precision precision) {
    return PRECISION_NAMES[static_cast<size_t>(precision)];
}

/// None for an address that names only an area, or that is the DHCP server's own.
Precision precisionOf(const Address& address);

/// What is true of both places, in the first language: the elements that are equal, except those
/// inside something that differs. Room 301 in two buildings is no room. Two countries give none.
Address sharedPart(const Address& a, const Address& b);

/// Removes the element, and all that means nothing or misleads without it. Without its building an
/// address has no floor or room, and without its road's name it has no direction or house number.
void removeWithInside(Rendition& rendition, const ElementName& name);
/// Removes the floor, the room and all else that places something within its building.
void removeInsideBuilding(Rendition& rendition);

} // namespace civic
