// The formats in which one address is written, as it came in DHCP options. A new one is a row in
// address_formats.cc; the choices of `decode --format` and `query --format` come from that table.
#pragma once

#include "address/address.h"
#include "geo/lci.h"

#include <optional>
#include <ostream>
#include <string_view>
#include <vector>

namespace civic {

struct AddressFormat {
    std::string_view name;
    /// `id` names the location, in a format that has ids.
    void (*write)(std::ostream& out, std::string_view id, const Address& address,
                  const std::optional<Lci>& coordinates);
    /// For coordinates with no address. Throws std::runtime_error, having written nothing, if the
    /// format cannot hold them.
    void (*write_coordinates)(std::ostream& out, const Lci& coordinates);
};

const std::vector<AddressFormat>& addressFormats();

} // namespace civic
