// One port's LLDP-MED location, and the commands that configure it in a switch's syntax.
#pragma once

#include "geo/position.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

struct ExportOptions {
    std::string_view syntax;   ///< One of switchSyntaxNames().
    bool prefer_elin = false;  ///< Where a port holds an address or an ELIN, and not both.
    bool street_in_a6 = false; ///< For phones that read the street only from CAtype 6.
    bool unconfirmed = false;  ///< Use keywords and text that no manual confirms.
};

/// If only `name` and `key` are given, the commands remove the port's location.
struct PortLocation {
    std::string_view name; ///< As the wiremap spells it.
    std::string_view key;  ///< The same for Gi1/0/1 and GigabitEthernet1/0/1.
    std::string payload = {};
    std::optional<Position> position = {};
    std::string_view elin = {};
};

struct PortCommands {
    std::string text;                  ///< Whole lines, which start by removing what the port had.
    std::vector<std::string> left_out; ///< Optional parts that the syntax cannot hold.
    std::vector<std::string> faults;   ///< Why the port lacks its address or ELIN, with the fix.
};

std::vector<std::string> switchSyntaxNames();

PortCommands commandsFor(const PortLocation& port, const ExportOptions& options);

} // namespace civic
