// A street line is a house number and a street in one cell. Which end holds the number depends on
// the country, which a row may inherit, so the line travels as an element until parents are known.
#pragma once

#include "address/address.h"
#include "base/diagnostics.h"

#include <optional>
#include <string>
#include <string_view>

namespace civic {

/// No CAtype: applyStreetLines() replaces it before anything is encoded.
constexpr auto STREET_LINE = static_cast<CaType>(255);

inline ElementName streetLineName() {
    return {STREET_LINE, "address"};
}

struct StreetLine {
    std::string number;
    std::string street;
};

/// Nothing, unless the house number is certain. `line` has its white space collapsed.
std::optional<StreetLine> splitStreetLine(std::string_view line, std::string_view country);

/// Whether the text is, or starts with, an IP, MAC, mail or web address, or a host name.
bool isNetworkAddress(std::string_view text);

/// Turns each street line of `own` into HNO and RD, and into removals of the rest of the street
/// that `parent` has. `parent` may be null.
void applyStreetLines(Address& own, const Address* parent, std::string_view country,
                      std::string_view file, Diagnostics& diagnostics);

} // namespace civic
