// A location's coordinates and ELIN as members of a JSON object.
#pragma once

#include "base/hex.h"
#include "catalog/catalog.h"
#include "common/json.h"
#include "geo/cells.h"

namespace civic::cli {

/// Adds `coordinates`, `geoloc` and `elin`, where the site has them.
inline void addSite(const CatalogSite& site, Json& object) {
    if (site.position) {
        for (const auto& [name, number] : cellsOf(*site.position)) {
            object["coordinates"][std::string(name)] = number;
        }
        object["geoloc"] = toHex(site.geoloc);
    }
    if (!site.elin.empty()) {
        object["elin"] = site.elin;
    }
}

} // namespace civic::cli
