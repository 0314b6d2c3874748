// Prints one address, for decode, query and locate.
#pragma once

#include "geo/lci.h"
#include "wire/decode.h"

#include <string_view>

namespace civic::cli {

/// `format` is the name of one of addressFormats(). `id` is the location's, in a format with ids.
void showAddress(const Address& address, std::string_view format, std::string_view id,
                 const std::optional<Lci>& coordinates = std::nullopt);

/// As text, a line for each field.
void showCoordinates(const Lci& lci);

/// Prints what the decoder found wrong to standard error, with `origin` in place of a file's name.
/// Returns whether there is an address.
bool reportNotes(const Decoded& decoded, std::string_view origin);

} // namespace civic::cli
