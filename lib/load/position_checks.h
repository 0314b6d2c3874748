// Warns of coordinates that are probably wrong: far from their parent's, far from the others in
// their town, outside their country in a way that a swap or a sign would mend, or too coarse.
#pragma once

#include "address/address.h"
#include "geo/position.h"
#include "load/context.h"

#include <map>
#include <string>
#include <vector>

namespace civic {

struct PlacedPosition {
    Position position;
    Source source;
};

class PositionChecks {
public:
    explicit PositionChecks(LoadContext& context) : context_(context) {}

    /// For a location's own position. `parents` is null if its parent has none. `indoors` says that
    /// it is in its parent's building.
    void check(const PlacedPosition& placed, const Address& address, const Position* parents,
               bool indoors);
    /// Compares each town's coordinates with one another.
    void finish();

private:
    /// Returns whether it warned.
    bool warnIfFar(const PlacedPosition& placed, const Position& other, double metres,
                   const std::string& whose);

    LoadContext& context_;
    std::map<std::string, std::vector<PlacedPosition>> towns_;
};

} // namespace civic
