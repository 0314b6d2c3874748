// The names of switch ports, as people and switches write them.
#pragma once

#include <string>
#include <string_view>

namespace civic {

/// "GigabitEthernet 1/0/7" as its type and the rest.
struct TypedName {
    std::string_view type;    ///< The usual short form, in lower case. Empty if we do not know it.
    std::string_view numbers; ///< All of the name, if there is no type.
};

TypedName splitType(std::string_view name);

/// The form in which names are compared: in lower case, and with a known type in its short form.
std::string canonicalName(std::string_view name);

/// Vlan10, irb.10 and the like, which are no place.
bool isVlanInterface(std::string_view name);

/// What a spreadsheet makes of 1/1, 1-3 or 1/2/3.
bool looksLikeDate(std::string_view text);

/// The text inside a pair of single or double quotes, or else all of it.
std::string_view unquoted(std::string_view text);

} // namespace civic
