// The usual slips in a pair of degrees.
#pragma once

#include "geo/position.h"

#include <functional>
#include <string_view>

namespace civic {

/// The slip whose undoing would make an implausible pair plausible, in words and with the fix.
/// Empty if there is none.
std::string_view slipIn(const Position& position,
                        const std::function<bool(const Position&)>& plausible);

/// Likewise, for a pair outside its country. Only some countries' extents are known, and roughly.
std::string_view slipIn(const Position& position, std::string_view country);

/// Whether both are whole thousandths of a degree, about 100 m, or whole minutes.
bool isCoarse(const Position& position);

} // namespace civic
