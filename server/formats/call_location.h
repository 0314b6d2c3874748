// What an emergency call may say about a located device.
#pragma once

#include "address/address.h"
#include "answers/located_device.h"
#include "geo/lci.h"

#include <optional>
#include <string>

namespace civic::server {

struct CallLocation {
    Address address; ///< Each language has all the elements.
    std::optional<Lci> coordinates;
    std::string elin;
    bool by_port = false;

    /// Nothing if the device has no location, or if its address is the DHCP server's own. A call
    /// cannot say whose address it carries, so a network element's loses its floor, room and shape.
    static std::optional<CallLocation> of(const LocatedDevice& device);

    /// The address on one line.
    std::string line() const;
};

} // namespace civic::server
