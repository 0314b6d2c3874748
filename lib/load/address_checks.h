// Warnings about addresses that can be sent, but are probably not what the operator meant.
#pragma once

#include "address/address.h"
#include "catalog/catalog.h"

#include <string>
#include <unordered_map>

namespace civic {

/// What Kea's other options are taken to need when we predict what small clients get.
constexpr size_t USUAL_OTHER_OPTIONS = 100;

class AddressChecks {
public:
    AddressChecks(const Catalog& catalog, Diagnostics& diagnostics)
        : catalog_(catalog), diagnostics_(diagnostics) {}

    /// `address` is the location's, resolved and normalized. An inherited value (line 0) is not
    /// reported again.
    void check(const Entry& location, const Address& address, bool own_country);

private:
    template <typename Describe> void warn(Warning warning, uint32_t line, Describe describe) {
        diagnostics_.warn(warning, {place_.file, line == 0 ? place_.line : line}, describe);
    }

    const Element* find(const Address& address, CaType type) const {
        return types_.has(type) ? address.find(type) : nullptr;
    }
    const Element* findIetf(const Address& address, std::string_view local_name) const {
        return types_.has(CaType::Extension) ? address.findIetf(local_name) : nullptr;
    }

    void checkValues(const Address& address);
    void checkScripts(const Address& address);
    void checkPole(const Entry& location, const Address& address);
    void checkQualifiers(const Address& address);
    void checkDoor(const Entry& location, const Address& address);
    void checkSize(const Entry& location);

    const Catalog& catalog_;
    Diagnostics& diagnostics_;
    Place place_;
    TypeSet types_; ///< Those of the address that is being checked.
    std::unordered_map<std::string, const Entry*> poles_;
};

} // namespace civic
