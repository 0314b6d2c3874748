// Each named switch's ports, with the locations that DHCP gives them, as that switch's
// configuration.
//
//     const Exporter exporter(catalog, nullptr, options);
//     std::cout << exporter.configure("lib-1", diagnostics);
#pragma once

#include "catalog/catalog.h"
#include "export/lldp/port.h"

#include <map>
#include <string>
#include <vector>

namespace civic {

class Exporter {
public:
    /// `previous` may be null. A port that it has and `catalog` lacks gets commands that remove its
    /// location.
    Exporter(const Catalog& catalog, const Catalog* previous, ExportOptions options);

    /// The names of the switches that have named ports, in alphabetical order.
    std::vector<std::string> switches() const;
    bool has(std::string_view name) const;

    /// Ordered by port. A port that does not get its address is an error in `diagnostics`.
    std::string configure(std::string_view name, Diagnostics& diagnostics) const;

private:
    struct Ports {
        std::string name;
        std::vector<const CatalogRule*> now;
        std::vector<const CatalogRule*> before;
        std::multimap<std::string, const CatalogRule*> by_circuit_id; ///< By the port's key.
    };

    void gather(const Catalog& catalog, std::vector<const CatalogRule*> Ports::*list);
    void gatherCircuitIds();
    std::string configurePort(const Ports& ports, const CatalogRule& rule,
                              Diagnostics& diagnostics) const;

    const Catalog& catalog_;
    const Catalog* previous_;
    ExportOptions options_;
    std::map<std::string, Ports, std::less<>> switches_; ///< By name, in lower case.
};

} // namespace civic
