// What the switches' syntaxes share: how each describes its limits, and fitting an address to them.
#pragma once

#include "address/address.h"
#include "export/lldp/port.h"
#include "wire/encode.h"

#include <functional>

namespace civic {

struct AddressLimits {
    /// Why an element cannot be written, to follow its name. Empty if it can.
    std::function<std::string(const Element&)> obstacle;
    /// Which limit the whole address is past, in words. Empty if none.
    std::function<std::string(const Address&, Dialect)> excess;
    bool one_language = true;
};

struct FittedAddress {
    Address address;
    Dialect dialect;
};

/// Drops only what DHCP would. Nothing if the port has no address, or after a fault in `commands`.
std::optional<FittedAddress> fitAddress(const PortLocation& port, const ExportOptions& options,
                                        const AddressLimits& limits, PortCommands& commands);

/// Why a value cannot go between double quotes on a switch's command line. Empty if it can.
std::string obstacleInText(std::string_view value, const ExportOptions& options);

/// The payload's CAtypes and values, in order.
std::vector<std::pair<unsigned, std::string>> pairsOf(const Address& address, Dialect dialect);

/// Whether the port has an ELIN of that many digits. One of another length is a fault.
bool hasElinWithin(size_t fewest, size_t most, const PortLocation& port, PortCommands& commands);

// Each is given a port whose name it has approved.
void writeLldpd(const PortLocation& port, const ExportOptions& options, PortCommands& commands);
void writeJunos(const PortLocation& port, const ExportOptions& options, PortCommands& commands);
void writeAosS(const PortLocation& port, const ExportOptions& options, PortCommands& commands);
void writeCisco(const PortLocation& port, const ExportOptions& options, PortCommands& commands);

} // namespace civic
