// One circuit-id or remote-id has many spellings. looseId() reduces them to one "loose form", and
// two ids with the same loose form are taken to be the same. Each line here is one id:
//
//     00:00:5E:00:53:01   0000.5e00.5301   those six octets     00 06 and those six octets
//     Gi1/0/7             'Gi1/0/7'        01 07 and the text   the text and a NUL
#pragma once

#include <string>
#include <string_view>

namespace civic {

/// Whether the octets are text that a person could have typed, on one line.
bool isPlainText(std::string_view octets);

/// The text behind Cisco's 01-and-length prefix or before a NUL. Anything else stays as it is.
std::string_view unwrapped(std::string_view octets);

/// The loose form of an id. The result is a view into `octets`, or into `storage` if the id is
/// written in hex.
std::string_view looseId(std::string_view octets, std::string& storage);

/// A message, with the fix, if a circuit-id that an operator wrote is probably not meant as it is
/// read: "Gi1/0/1-24", say, is read as one id and not as a range. Otherwise empty.
std::string_view doubtAboutCircuitId(std::string_view text);

} // namespace civic
