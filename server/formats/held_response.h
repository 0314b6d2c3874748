// Writes HELD's answers (RFC 5985). Both kinds are sent with the HTTP status 200.
#pragma once

#include "server/formats/held_request.h"

namespace civic::server {

std::string heldErrorText(const HeldError& error);

/// The types to answer with, in order. Empty if the request is exact and one of its types is
/// missing. If it is not exact, the others follow those that it asked for: Kamailio does not ask
/// for the address unless it is told to.
std::vector<LocationType> typesFor(const HeldRequest& request, const CallLocation& location);

/// `named` is the request's identifier that the answer is about, which RFC 6155 has us repeat.
std::string heldResponseText(const std::string& presence, const std::optional<Identifier>& named);

} // namespace civic::server
