// A street line is a house number and a street in one cell, which we split into HNO and RD.
//
// Which end holds the number depends on the country, and a row may inherit its country from a
// parent. So the line is kept as a special element until parents are known, and split only then. It
// is split only if the number is certain. Otherwise the whole line is sent as RD, with a warning.
//
// For example, "12 Quill Street" in the US gives HNO "12" and RD "Quill Street", and "Federweg 12"
// in Germany gives RD "Federweg" and HNO "12". But "Calle 5" in Spain is not split, because the 5
// may be the street's name.
#pragma once

#include "address/address.h"
#include "base/diagnostics.h"

#include <optional>
#include <string>
#include <string_view>

namespace civic {

/// The type of the element that holds a street line. It is no real CAtype: applyStreetLines()
/// replaces the element before anything is encoded.
constexpr auto STREET_LINE = static_cast<CaType>(255);

inline ElementName streetLineName() {
    return {STREET_LINE, "address"};
}

struct StreetLine {
    std::string number;
    std::string street;
};

/// Returns nothing unless the house number is certain. `line` must have its white space collapsed.
std::optional<StreetLine> splitStreetLine(std::string_view line, std::string_view country);

/// Whether the text is, or starts with, an IP, MAC, mail or web address, or a host name.
bool isNetworkAddress(std::string_view text);

/// Turns each street line of `own` into HNO and RD. A line is the whole street, so this also adds
/// an empty element for each other part of a street that `parent` has, such as STS, to keep that
/// part from being inherited. `parent` may be null.
void applyStreetLines(Address& own, const Address* parent, std::string_view country,
                      std::string_view file, Diagnostics& diagnostics);

} // namespace civic
