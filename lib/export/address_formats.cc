#include "export/address_formats.h"

#include "export/pidf_lo.h"
#include "export/text.h"
#include "export/xml.h"
#include "geo/position_text.h"

#include <stdexcept>

namespace civic {
namespace {

/// A locations file holds only WGS 84, so coordinates in another datum are left out.
void addressAsXml(std::ostream& out, std::string_view id, const Address& address,
                  const std::optional<Lci>& coordinates) {
    Site site;
    if (coordinates && coordinates->datum == Datum::Wgs84) {
        site.position = positionOf(*coordinates);
    }
    writeLocationsXml(out, [&](const auto& visit) { visit({id, {}, address, site}); });
}

void coordinatesAsXml(std::ostream& out, const Lci& coordinates) {
    if (coordinates.datum != Datum::Wgs84) {
        throw std::runtime_error(
            "the datum is " + std::string(nameOf(coordinates.datum)) +
            ", which we do not convert to WGS 84; use --format text or pidf-lo");
    }
    out << coordinatesElement(positionOf(coordinates)) << '\n';
}

void addressAsPidfLo(std::ostream& out, std::string_view /*id*/, const Address& address,
                     const std::optional<Lci>& coordinates) {
    writePidfLo(out, address, coordinates);
}

/// A shape cannot hold an altitude that is given as a floor, so RFC 6225 puts the floor in a civic
/// address beside the shape.
void coordinatesAsPidfLo(std::ostream& out, const Lci& coordinates) {
    Address address;
    if (const std::optional<double> floor = positionOf(coordinates).altitude_floor) {
        address.in("").add({ElementName::base(CaType::FLR), decimalText(*floor)});
    }
    writePidfLo(out, address, coordinates);
}

void addressAsText(std::ostream& out, std::string_view /*id*/, const Address& address,
                   const std::optional<Lci>& coordinates) {
    writeAddressText(out, address);
    if (coordinates) {
        writeCoordinatesText(out, *coordinates);
    }
}

} // namespace

const std::vector<AddressFormat>& addressFormats() {
    static const std::vector<AddressFormat> formats{
        {"xml", addressAsXml, coordinatesAsXml},
        {"pidf-lo", addressAsPidfLo, coordinatesAsPidfLo},
        {"text", addressAsText, writeCoordinatesText},
    };
    return formats;
}

} // namespace civic
