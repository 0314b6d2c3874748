// Gives each location its coordinates and its ELIN: its own, or else its parent's.
//
// A child takes its parent's only if it is inside the same building, which is to say that it
// changes nothing but the floor, unit, room and the like. A child that gives another house number
// takes neither. A child that gives a floor takes the position without its altitude.
#pragma once

#include "catalog/locations.h"
#include "load/own_values.h"
#include "load/position_checks.h"

namespace civic {

class Sites {
public:
    Sites(LocationTable& locations, LoadContext& context)
        : locations_(locations), context_(context), checks_(context) {}

    struct Parent {
        const Entry& entry;
        const Address& address;
    };

    /// `said` is what the location says of its address itself, and `address` the whole of it.
    void settle(Entry& location, const OwnSite& own, const OwnAddress& said, const Address& address,
                const Parent* parent);
    /// Call it after the last location.
    void finish() { checks_.finish(); }

private:
    uint32_t keep(const Site& site);

    LocationTable& locations_;
    LoadContext& context_;
    PositionChecks checks_;
};

} // namespace civic
