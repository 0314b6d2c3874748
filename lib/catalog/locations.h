// A catalog's locations, each with what its clients are sent.
#pragma once

#include "catalog/arena.h"
#include "catalog/key_index.h"
#include "catalog/payload.h"
#include "catalog/source_files.h"
#include "model/site.h"

#include <cstdint>
#include <string_view>
#include <vector>

namespace civic {

struct Entry {
    KeptText id;
    Payload payload; ///< Empty if the location has a fault that costs its address.
    Source source;
    uint32_t first_rule = 0; ///< In the catalog's rules, where its own are together.
    uint32_t rule_count = 0;
    bool has_children = false;
    bool generated_id = false;
    /// It is a faulty row above its file's header and has no rule, so it counts for nothing.
    bool skipped = false;
    uint32_t site = 0; ///< In the table's sites; 0 for none.
};

/// A site with its options encoded. Each is empty if there is no position.
struct CatalogSite : Site {
    std::string_view geoloc;  ///< Options 144 and 63.
    std::string_view geoconf; ///< Option 123.

    bool sendsSameAs(const CatalogSite& other) const {
        return geoloc == other.geoloc && geoconf == other.geoconf && elin == other.elin;
    }
};

class LocationTable {
public:
    /// `most` is the greatest number that will be added.
    explicit LocationTable(size_t most = 0) : index_(most) { entries_.reserve(most); }

    const std::vector<Entry>& all() const { return entries_; }
    Entry& at(uint32_t position) { return entries_[position]; }

    /// Adds the location, unless its id is there already. Returns the position of that id.
    uint32_t add(const Entry& location) {
        const auto fresh = static_cast<uint32_t>(entries_.size());
        const uint32_t position =
            index_.insert(location.id, fresh, [this](uint32_t i) { return entries_[i].id; });
        if (position == fresh) {
            entries_.push_back(location);
        }
        return position;
    }
    /// The position of that id, or NONE.
    uint32_t find(std::string_view id) const {
        return index_.find(id, [this](uint32_t i) { return entries_[i].id; });
    }
    void prefetch(std::string_view id) const { index_.prefetch(id); }

    /// Rooms share their building's site, so there are far fewer of these.
    const std::vector<CatalogSite>& sites() const { return sites_; }
    void addSite(const CatalogSite& site) {
        sites_.push_back(site);
        has_coordinates_ |= site.position.has_value();
    }
    bool hasCoordinates() const { return has_coordinates_; }

    bool sendAlike(const Entry& a, const Entry& b) const {
        return a.payload == b.payload && sites_[a.site].sendsSameAs(sites_[b.site]);
    }

private:
    std::vector<Entry> entries_;
    KeyIndex index_;
    std::vector<CatalogSite> sites_{1};
    bool has_coordinates_ = false;
};

} // namespace civic
