// An address to the payload of DHCPv4 option 99 and DHCPv6 option 36 (RFC 4776, RFC 6848).
#pragma once

#include "address/address.h"
#include "base/octet_buffer.h"

#include <string>

namespace civic {

/// How PN and MP travel: as CAtype 40, or as the lamp-post drafts' CAtypes 43 and 44.
enum class Dialect : uint8_t { Rfc, LegacyCatypes };

/// `address` must be normalized, with a two-letter country. A value that is too long for its
/// length octet throws std::length_error: callers check elementOctets() first.
std::string encode(const Address& address, Dialect dialect = Dialect::Rfc);
/// Encodes into `payload` and returns a view of it, so that one buffer serves many addresses.
std::string_view encode(const Address& address, Dialect dialect, OctetBuffer& payload);

/// The length of the element's CAvalue.
size_t elementOctets(const Element& element, Dialect dialect);

} // namespace civic
