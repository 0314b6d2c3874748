// The IP addresses of a pool or a subnet.
#pragma once

#include "base/ip.h"

namespace civic {

/// Both ends are in the range.
struct AddressRange {
    IpAddress first;
    IpAddress last;

    bool holds(const IpAddress& address) const { return !(address < first) && !(last < address); }
};

} // namespace civic
