// Prints one address, for decode, lookup and query.
#pragma once

#include "geo/lci.h"
#include "wire/decode.h"

#include <string_view>

namespace civic::cli {

/// `format` is text, xml or pidf-lo. `id` is used by xml.
void showAddress(const Address& address, std::string_view format, std::string_view id,
                 const std::optional<Lci>& coordinates = std::nullopt);

/// As text, a line for each field.
void showCoordinates(const Lci& lci);

/// Prints the notes, as from `origin`, to standard error. Returns whether there is an address.
bool reportNotes(const Decoded& decoded, std::string_view origin);

} // namespace civic::cli
