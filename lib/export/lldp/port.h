// One port's LLDP-MED location, and what each switch's syntax is told and answers.
#pragma once

#include "geo/position.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

struct ExportOptions {
    enum class Format : uint8_t { Lldpd, Junos, Cisco, AosS };

    Format format = Format::Lldpd;
    bool prefer_elin = false;  ///< Where a port holds an address or an ELIN, and not both.
    bool street_in_a6 = false; ///< For phones that read the street only from CAtype 6.
    bool unconfirmed = false;  ///< Use keywords and text that no manual confirms.
};

/// With nothing but its names, a port loses its location.
struct PortLocation {
    std::string_view name; ///< As the wiremap spells it.
    std::string_view key;  ///< The same for every spelling.
    std::string payload = {};
    std::optional<Position> position = {};
    std::string_view elin = {};
};

struct PortCommands {
    std::string text;                  ///< Whole lines, which start by removing what the port had.
    std::vector<std::string> left_out; ///< What went without harm, in words.
    std::vector<std::string> faults;   ///< Why the port lacks its address or ELIN, with the fix.
};

PortCommands commandsFor(const PortLocation& port, const ExportOptions& options);

} // namespace civic
