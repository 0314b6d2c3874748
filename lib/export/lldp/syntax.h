// What the switches' syntaxes share: how each describes its limits, and fitting an address to them.
#pragma once

#include "address/address.h"
#include "export/lldp/port.h"
#include "wire/encode.h"

#include <functional>

namespace civic {

struct AddressLimits {
    /// Why an element cannot be written, as in "is not ASCII". Empty if it can.
    std::function<std::string(const Element&)> obstacle;
    /// Why the whole address is too large, as in "is past IOS's 250 octets". Empty if it fits.
    std::function<std::string(const Address&, Dialect)> excess;
    bool one_language = true;
};

struct FittedAddress {
    Address address;
    Dialect dialect;
};

/// Drops only the optional parts that a full DHCP reply would drop too. Returns nothing if the port
/// has no address, or if that cannot be made to fit, which adds a fault to `commands`.
std::optional<FittedAddress> fitAddress(const PortLocation& port, const ExportOptions& options,
                                        const AddressLimits& limits, PortCommands& commands);

/// Why a value cannot go between double quotes on a switch's command line. Empty if it can.
std::string obstacleInText(std::string_view value, const ExportOptions& options);

/// The payload's CAtypes and values, in order.
std::vector<std::pair<unsigned, std::string>> pairsOf(const Address& address, Dialect dialect);

/// Whether the port has an ELIN of that many digits. One of another length is a fault.
bool hasElinWithin(size_t fewest, size_t most, const PortLocation& port, PortCommands& commands);

/// Whether the name starts with a letter or digit, and has nothing but those and `marks`.
bool isPlainPortName(std::string_view name, std::string_view marks);

// Each syntax has two functions, which the table in syntaxes.cc lists and explains.

bool isLldpdPortName(std::string_view name);
void writeLldpd(const PortLocation& port, const ExportOptions& options, PortCommands& commands);

bool isJunosPortName(std::string_view name);
void writeJunos(const PortLocation& port, const ExportOptions& options, PortCommands& commands);

bool isCiscoPortName(std::string_view name);
void writeCisco(const PortLocation& port, const ExportOptions& options, PortCommands& commands);

bool isAosSPortName(std::string_view name);
void writeAosS(const PortLocation& port, const ExportOptions& options, PortCommands& commands);

} // namespace civic
