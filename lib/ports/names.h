// The names of switch ports, as people and switches write them.
#pragma once

#include <string>
#include <string_view>

namespace civic {

/// A port's name in two parts: "GigabitEthernet 1/0/7" has the type "gi" and the numbers "1/0/7".
struct TypedName {
    std::string_view type;    ///< The usual short form, in lower case. Empty if we do not know it.
    std::string_view numbers; ///< All of the name, if there is no type.
};

TypedName splitType(std::string_view name);

/// The form in which names are compared: in lower case, and with a known type in its short form.
std::string canonicalName(std::string_view name);

/// Whether the name is like Vlan10 or irb.10. Such an interface is not in any one place.
bool isVlanInterface(std::string_view name);

/// Whether the text looks like the date that a spreadsheet makes of a port such as 1/1,
/// 1-3 or 1/2/3.
bool looksLikeDate(std::string_view text);

/// The text inside a pair of single or double quotes, or else all of it.
std::string_view unquoted(std::string_view text);

} // namespace civic
