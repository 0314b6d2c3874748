// A location's own address and site in a few octets, for the time between reading and resolving.
#pragma once

#include "base/octet_buffer.h"
#include "model/location.h"

#include <string_view>

namespace civic {

struct PackedSite {
    uint32_t site = 0; ///< Among the pending sites, whose first is empty.
    uint32_t position_line = 0;
};

class Packer {
public:
    /// The result is valid until the next call.
    std::string_view pack(const Location& location, uint32_t site);

private:
    void put(size_t number);
    void put(std::string_view text);

    OctetBuffer buffer_;
};

/// `line` and `row` are the location's own.
PackedSite unpackSite(std::string_view packed, uint32_t line);
void unpackAddress(std::string_view packed, uint32_t line, Provenance row, Address& address);

} // namespace civic
