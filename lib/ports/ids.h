// One id has many spellings. Two that have the same loose form are taken for the same id:
//
//     00:00:5E:00:53:01   0000.5e00.5301   those six octets   00 06 and those six octets
//     Gi1/0/7             'Gi1/0/7'        01 07 and the text   the text and a NUL
#pragma once

#include <string>
#include <string_view>

namespace civic {

/// Whether the octets are text that a person could have typed, on one line.
bool isPlainText(std::string_view octets);

/// The text behind Cisco's 01-and-length prefix or before a NUL. Anything else stays as it is.
std::string_view unwrapped(std::string_view octets);

/// A part of `octets`, or of `storage` if the id is written in hex.
std::string_view looseId(std::string_view octets, std::string& storage);

/// Why an operator's circuit-id is probably not the one id that it is read as, with the fix.
/// Empty if there is no reason to doubt it.
std::string_view doubtAboutCircuitId(std::string_view text);

} // namespace civic
