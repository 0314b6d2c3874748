// Gives each location its coordinates and ELIN, its own or its parent's, and warns of coordinates
// that are probably wrong.
#pragma once

#include "load/pending.h"

#include <map>
#include <string>
#include <vector>

namespace civic {

class Sites {
public:
    Sites(Catalog& catalog, Diagnostics& diagnostics)
        : catalog_(catalog), diagnostics_(diagnostics) {}

    struct Parent {
        const Entry& entry;
        const Address& address;
    };

    /// `said` is what the location says of its address itself, and `address` the whole of it.
    void settle(Entry& location, const OwnSite& own, const OwnAddress& said, const Address& address,
                const Parent* parent);

    /// Compares each town's coordinates with one another.
    void finish(const Checkpoint& checkpoint);

private:
    struct Placed {
        Position position;
        Source source;
    };

    uint32_t keep(const Site& site);
    void check(const Placed& placed, const Address& address, const Position* parents, bool indoors);
    /// Returns whether it warned.
    bool warnIfFar(const Placed& placed, const Position& other, double metres,
                   const std::string& whose);

    Catalog& catalog_;
    Diagnostics& diagnostics_;
    std::map<std::string, std::vector<Placed>> towns_;
};

} // namespace civic
