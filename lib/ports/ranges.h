// Lists and ranges of ports: "Gi1/0/1-24", "Gi1/0/1, 3, 5-7", "A1-A4", "ge-0/0/[0-23]".
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// More than any stack or chassis has.
constexpr size_t MAX_PORTS_IN_LIST = 1024;

struct PortList {
    std::vector<std::string> names;
    std::string fault; ///< Cause and fix, to follow the quoted text. Then there are no names.
    size_t count = 0;
};

/// Text in quotes is one name, whatever it holds.
PortList expandPorts(std::string_view text);

/// The same count or fault, but of each range it names only the two ends.
PortList countPorts(std::string_view text);

/// The text that expandPorts() reads as just this name.
std::string spellPort(std::string_view name);

} // namespace civic
