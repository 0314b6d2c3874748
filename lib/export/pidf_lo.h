// One address as a PIDF-LO document (RFC 4119), the form in which SIP and HELD carry it.
#pragma once

#include "address/address.h"
#include "geo/lci.h"

#include <optional>
#include <ostream>

namespace civic {

/// A PIDF-LO document with one complete civicAddress for each language (RFC 5139 section 3.5).
/// The address may be empty, if there are coordinates.
void writePidfLo(std::ostream& out, const Address& address,
                 const std::optional<Lci>& coordinates = std::nullopt);

/// The shape that RFC 6225 appendix A gives for an option, with its namespaces declared.
void writeShape(std::ostream& out, std::string_view indent, const Lci& lci);

} // namespace civic
