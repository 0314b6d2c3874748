// Locations with their parents applied, as the writers of XML and CSV take them.
#pragma once

#include "address/address.h"
#include "model/rule.h"
#include "model/site.h"

#include <functional>
#include <string_view>
#include <vector>

namespace civic {

/// A location with its parents applied.
struct FlatLocation {
    std::string_view id;
    std::vector<Rule> rules;
    Address address;
    Site site = {};
};

/// Calls its argument once for each location. A writer may go through them more than once, so that
/// a million need not be in memory together.
using FlatLocations = std::function<void(const std::function<void(const FlatLocation&)>&)>;

} // namespace civic
