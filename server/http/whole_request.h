// Tells a client that is ready to be served from one that is idle or slow, without reading from it.
//
// This only orders the connections that wait. What they have sent is parsed later, by
// libmicrohttpd.
#pragma once

#include <string_view>

namespace civic::server {

/// Whether a connection's first octets are a whole HTTP request, or the whole first record of TLS.
bool looksWhole(std::string_view octets, bool encrypted);

/// The same for what has come on a socket so far.
bool hasWholeRequest(int socket, bool encrypted);

} // namespace civic::server
