// Finds options' values in lines copied from dnsmasq, IOS, RouterOS, dhcpd, Kea or SNMP.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace civic {

struct Snippet {
    std::string label; ///< What stood around the value, such as the option's name or code.
    std::string value; ///< Hex, unless it was mistyped. A quoted string has been turned into hex.
};

std::vector<Snippet> findSnippets(std::string_view text);

} // namespace civic
