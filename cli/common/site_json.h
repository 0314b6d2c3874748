// A location's coordinates and ELIN as members of a JSON object.
#pragma once

#include "answers/location_answer.h"
#include "catalog/catalog.h"
#include "common/json.h"
#include "geo/cells.h"

namespace civic::cli {

/// Adds `coordinates`, `geoloc` and `elin`, where the site has them.
inline void addSite(const CatalogSite& site, Json& object) {
    civic::addSite(site, site.geoloc, object);
}

} // namespace civic::cli
