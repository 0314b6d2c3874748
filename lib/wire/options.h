// Reads DHCP options out of raw octets, for the places where Kea has not parsed them for us.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace civic {

/// The values of every DHCPv4 option or sub-option `code`, joined as RFC 3396 says.
std::string joinedOption4(std::string_view options, uint8_t code);

/// The value of the first DHCPv6 option `code`.
std::optional<std::string_view> findOption6(std::string_view options, uint16_t code);

/// The id in the value of DHCPv6 option 37.
std::string_view afterEnterpriseNumber(std::string_view remote_id);

} // namespace civic
