#include "export/pidf_lo.h"

#include "export/xml_parts.h"
#include "geo/position_text.h"

#include <algorithm>
#include <cmath>

namespace civic {
namespace {

std::string pointText(double latitude, double longitude) {
    return decimalText(std::clamp(latitude, -90.0, 90.0)) + " " +
           decimalText(std::remainder(longitude, 360) + 0.0);
}

/// A point's third number: the position's altitude less `below` metres. Empty if it has none.
std::string altitudeText(const Position& position, double below) {
    return position.altitude ? " " + decimalText(*position.altitude - below) : "";
}

} // namespace

void writeShape(std::ostream& out, std::string_view indent, const Lci& lci) {
    Position position = positionOf(lci);
    // NAD83 has no reference system with altitudes.
    position = lci.datum == Datum::Wgs84 ? position : position.onGround();
    const std::string flat = lci.datum == Datum::Wgs84 ? "4326" : "4269";
    const std::string opening =
        R"( xmlns:gml="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::)" +
        (position.altitude ? "4979" : flat) + "\">\n";
    const double north = position.latitude_uncertainty.value_or(0);
    const double east = position.longitude_uncertainty.value_or(0);
    // A box that is 180 degrees wide or more is written as a point, since a reader would take its
    // edges to go the short way round the Earth.
    if (east == 0 || east >= 90) {
        out << indent << "<gml:Point" << opening << indent << "  <gml:pos>"
            << pointText(position.latitude, position.longitude) << altitudeText(position, 0)
            << "</gml:pos>\n"
            << indent << "</gml:Point>\n";
        return;
    }
    const double up = position.altitude_uncertainty.value_or(0);
    out << indent
        << (up > 0 ? "<gs:Prism xmlns:gs=\"http://www.opengis.net/pidflo/1.0\"" : "<gml:Polygon")
        << opening << indent << (up > 0 ? "  <gs:base><gml:Polygon>" : "  ")
        << "<gml:exterior><gml:LinearRing><gml:posList>\n";
    for (const auto& [northwards, eastwards] :
         {std::pair(-1, -1), std::pair(-1, 1), std::pair(1, 1), std::pair(1, -1),
          std::pair(-1, -1)}) {
        out << indent << "    "
            << pointText(position.latitude + northwards * north,
                         position.longitude + eastwards * east)
            << altitudeText(position, up) << '\n';
    }
    out << indent << "  </gml:posList></gml:LinearRing></gml:exterior>";
    if (up > 0) {
        out << "</gml:Polygon></gs:base>\n"
            << indent << "  <gs:height uom=\"urn:ogc:def:uom:EPSG::9001\">" << decimalText(2 * up)
            << "</gs:height>";
    }
    out << '\n' << indent << (up > 0 ? "</gs:Prism>\n" : "</gml:Polygon>\n");
}

void writePidfLo(std::ostream& out, const Address& address, const std::optional<Lci>& coordinates) {
    out << XML_DECLARATION
        << "<presence xmlns=\"urn:ietf:params:xml:ns:pidf\"\n"
           "          xmlns:gp=\"urn:ietf:params:xml:ns:pidf:geopriv10\"\n"
           "          entity=\"pres:anonymous@anonymous.invalid\">\n"
           "  <tuple id=\"dhcp\">\n"
           "    <status>\n"
           "      <gp:geopriv>\n"
           "        <gp:location-info>\n";
    // RFC 5491 section 3.2 puts the coarser first, and a room is finer than a building's shape.
    if (coordinates) {
        writeShape(out, "          ", *coordinates);
    }
    if (!address.country.empty() || !address.renditions.empty()) {
        writeCivicAddresses(out, "          ", completed(address), Country::InEach);
    }
    out << "        </gp:location-info>\n"
           "        <gp:usage-rules/>\n"
           "        <gp:method>DHCP</gp:method>\n"
           "      </gp:geopriv>\n"
           "    </status>\n"
           "  </tuple>\n"
           "</presence>\n";
}

} // namespace civic
