// Warnings about addresses that can be sent, but are probably not what the operator meant.
#pragma once

#include "address/address.h"
#include "catalog/locations.h"
#include "load/context.h"

#include <string>
#include <unordered_map>

namespace civic {

/// What Kea's other options are taken to need when we predict what small clients get.
constexpr size_t USUAL_OTHER_OPTIONS = 100;

class AddressChecks {
public:
    explicit AddressChecks(LoadContext& context) : context_(context) {}

    /// `address` is the location's, resolved and normalized. An inherited value (line 0) is not
    /// reported again.
    void check(const Entry& location, const Address& address, bool own_country);

private:
    template <typename Describe> void warn(Warning warning, uint32_t line, Describe describe) {
        context_.warn(warning, {source_.file, line == 0 ? source_.line : line}, describe);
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

    LoadContext& context_;
    Source source_;
    TypeSet types_; ///< Those of the address that is being checked.
    std::unordered_map<std::string, const Entry*> poles_;
};

} // namespace civic
