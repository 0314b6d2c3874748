// What a locations file and a PIDF-LO document have in common.
#pragma once

#include "address/address.h"

#include <ostream>

namespace civic {

constexpr std::string_view XML_DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

std::string xmlEscaped(std::string_view text);

/// With a space before it, as in ` id="hq"`.
std::string xmlAttribute(std::string_view name, std::string_view value);

/// Which of an address's civicAddress elements get the country.
enum class Country : uint8_t { InFirst, InEach };

/// One civicAddress element for each language.
void writeCivicAddresses(std::ostream& out, std::string_view indent, const Address& address,
                         Country country);

} // namespace civic
