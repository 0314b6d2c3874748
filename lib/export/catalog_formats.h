// The formats in which a catalog's locations are written. A new one is a file with its writer, and
// a row in catalog_formats.cc; the choices of `kea-civic list --format` come from that table.
//
//     rowNamed(catalogFormats(), "geojson").write(std::cout, catalog, servedLocations(catalog));
#pragma once

#include "export/flat_location.h"

#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

struct CatalogFormat {
    enum class Purpose : uint8_t {
        /// For people, who see the files' errors beside it. So it may leave broken locations out.
        Overview,
        /// For another program, which could not tell that a location is missing. So it is written
        /// only from files that have no errors.
        Data,
        /// Data that we can load again, knowing its format from its content. It must serve
        /// every client as the catalog does; see compare/round_trip.h.
        LocationsFile,
    };

    std::string_view name;
    Purpose purpose;
    void (*write)(std::ostream& out, const Catalog& catalog, const Selection& selection);
    /// For a location that did not read back as it was: what the reader took for something else,
    /// and the fix. It gives an empty text if it sees no cause, and may be null.
    std::string (*explain_misreading)(const FlatLocation& location) = nullptr;
    bool is_table = false; ///< In a table, some disputes are only warnings.
};

const std::vector<CatalogFormat>& catalogFormats();

// The writers that need no header of their own.
void writeOverview(std::ostream& out, const Catalog& catalog, const Selection& selection);
void writeJson(std::ostream& out, const Catalog& catalog, const Selection& selection);
void writeGeoJson(std::ostream& out, const Catalog& catalog, const Selection& selection);

} // namespace civic
