// The URL of Kea's HTTP interface.
#pragma once

#include <string>
#include <string_view>

namespace civic {

/// Whether a control socket is named by a URL, usable or not, and not by a path.
bool isUrl(std::string_view socket);
bool isHttps(std::string_view url);

/// Empty for a usable http or https URL, and otherwise the cause and the fix. It does not repeat
/// the URL, which may hold a password.
std::string urlFault(std::string_view url);

/// The URL as a message may show it, with "..." for whatever could be a password or a token.
std::string withoutCredentials(std::string_view url);

/// Whether the host is localhost or a loopback address. False for a URL that has a fault.
bool isLoopbackUrl(std::string_view url);

} // namespace civic
