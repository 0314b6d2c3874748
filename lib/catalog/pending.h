// What the files said, packed small, between reading them and resolving parents.
#pragma once

#include "catalog/catalog.h"
#include "model/location.h"

#include <deque>
#include <optional>
#include <vector>

namespace civic {

/// One <location> or one CSV row.
struct Pending {
    std::string_view id;
    std::string_view parent;
    std::string_view packed_address;
    Source source;
    uint32_t next_row = NONE; ///< The next CSV row with the same id.
    bool has_what = false;
    bool has_country = false;
    bool generated_id = false;
    bool table_row = false;
    bool broken = false;
};

/// All that one location says for itself.
struct OwnAddress {
    Address address;
    bool has_what = false;
    bool has_country = false;
};

class PendingLocations {
public:
    PendingLocations(Catalog& catalog, Diagnostics& diagnostics)
        : catalog_(catalog), diagnostics_(diagnostics) {}

    /// Locations that are added next belong to this file.
    void beginFile(const std::string& path);
    void add(const Location& location);
    /// Forgets all since beginFile().
    void discardFile();

    /// Fills the catalog's locations, one for each id, and points its rules at them.
    void link();

    // After link(), by position in the catalog.
    const Pending& head(uint32_t location) const { return pending_[heads_[location]]; }
    /// Joins the location's rows into `own`. False, after an error, if they disagree.
    bool gather(uint32_t location, OwnAddress& own);

private:
    void joinRow(Pending& first, uint32_t row);
    bool mergeRow(const Pending& first, const Pending& row, OwnAddress& own);

    Catalog& catalog_;
    Diagnostics& diagnostics_;
    Arena arena_;
    std::deque<Pending> pending_;
    std::vector<uint32_t> heads_;
    size_t pending_before_file_ = 0;
    size_t rules_before_file_ = 0;
    std::string buffer_;
};

} // namespace civic
