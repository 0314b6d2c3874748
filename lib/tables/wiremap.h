// The rules that a row makes of its switch, port and device cells.
#pragma once

#include "model/location.h"
#include "tables/columns.h"

#include <array>
#include <string_view>

namespace civic {

/// A row's cell for each role, empty where it has none.
using RoleCells = std::array<std::string_view, static_cast<size_t>(Role::Element)>;

void addWiremapRules(const RoleCells& cells, LocationBuilder& builder);

} // namespace civic
