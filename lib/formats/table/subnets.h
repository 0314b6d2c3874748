// Subnets as people type them: with a netmask, with leading zeros, or as a range of addresses.
#pragma once

#include "model/location.h"

#include <optional>
#include <string_view>

namespace civic {

/// Whether the text is an IP address, alone or at the start of a prefix, range or list.
bool startsWithIpAddress(std::string_view text);

/// The prefix length that "255.255.255.0", "24" or "/24" stands for.
std::optional<unsigned> maskLength(std::string_view text);

/// Adds a rule for each subnet in `cell`. `mask` is the row's mask cell, or empty.
void addSubnetRules(std::string_view cell, const CellPlace& place, std::string_view mask,
                    const CellPlace* mask_place, LocationBuilder& builder);

} // namespace civic
