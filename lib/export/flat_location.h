// Locations with their parents applied, as the writers of XML and CSV take them.
#pragma once

#include "address/address.h"
#include "catalog/catalog.h"
#include "model/rule.h"
#include "model/site.h"

#include <functional>
#include <string_view>
#include <vector>

namespace civic {

struct FlatLocation {
    std::string_view id;
    std::vector<Rule> rules;
    Address address;
    Site site = {};
};

/// Calls its argument once for each location. A writer may go through them more than once, so that
/// a million need not be in memory together.
using FlatLocations = std::function<void(const std::function<void(const FlatLocation&)>&)>;

/// Some locations of one catalog, each with a payload, in the order in which they are written.
using Selection = std::vector<const Entry*>;

/// Every location that has a payload.
Selection servedLocations(const Catalog& catalog);

/// `location` must have a payload.
FlatLocation flatten(const Catalog& catalog, const Entry& location);
/// The result refers to both arguments.
FlatLocations flatten(const Catalog& catalog, const Selection& selection);

/// Each of the location's rules in words, as in "subnet 192.0.2.0/24".
std::vector<std::string> ruleTexts(const Catalog& catalog, const Entry& location);

} // namespace civic
