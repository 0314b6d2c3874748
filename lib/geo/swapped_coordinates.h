// Notices the usual slips in coordinates: latitude and longitude swapped, a wrong sign, or
// too few digits.
#pragma once

#include "geo/position.h"

#include <functional>
#include <string_view>

namespace civic {

/// If `position` is not plausible, but would be with its two numbers swapped or one sign changed,
/// returns a message that says so and gives the fix. Otherwise empty.
std::string_view slipIn(const Position& position,
                        const std::function<bool(const Position&)>& plausible);

/// The same, where plausible means inside the country. We know the extents of only some countries,
/// and only roughly.
std::string_view slipIn(const Position& position, std::string_view country);

/// Whether latitude and longitude are both whole thousandths of a degree (about 100 m), or both
/// whole minutes.
bool isCoarse(const Position& position);

} // namespace civic
