// Lists and ranges of ports: "Gi1/0/1-24", "Gi1/0/1, 3, 5-7", "A1-A4", "ge-0/0/[0-23]".
//
// The difficulty is that a hyphen may mark a range or be part of a name, as in ge-0/0/7. It marks a
// range only if the text on both sides ends in a number, and the right side is a bare number or
// repeats the left side's "stem", the part before its last number. Brackets always hold ranges.
//
// For example, "Gi1/0/1, 3, 5 to 7" is read in three steps. The word "to" becomes a hyphen. The
// text is split into the items "Gi1/0/1", "3" and "5-7". Then each item of bare numbers takes the
// stem of the name before it, "Gi1/0/". The result is five names, for ports 1, 3, 5, 6 and 7.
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
    std::string fault; ///< Cause and fix, to follow the quoted text. If set, there are no names.
    size_t count = 0;
};

/// Text in quotes is one name, whatever it holds.
PortList expandPorts(std::string_view text);

/// Gives the same count or fault as expandPorts(), but names only the two ends of each range.
PortList countPorts(std::string_view text);

/// The text that expandPorts() reads as just this name.
std::string spellPort(std::string_view name);

} // namespace civic
