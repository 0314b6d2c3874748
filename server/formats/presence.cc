#include "server/formats/presence.h"

#include "base/hex.h"
#include "base/utc.h"
#include "export/pidf_lo.h"
#include "export/xml_parts.h"

#include <gnutls/crypto.h>
#include <gnutls/gnutls.h>

#include <sstream>

namespace civic::server {

Stamp Stamp::fresh() {
    std::string octets(8, '\0');
    if (gnutls_rnd(GNUTLS_RND_NONCE, octets.data(), octets.size()) < 0) {
        throw std::runtime_error("GnuTLS has no random numbers");
    }
    return {std::time(nullptr), toHex(octets)};
}

bool has(const CallLocation& location, LocationType type) {
    return type == LocationType::Civic || (type == LocationType::Geodetic && location.coordinates);
}

std::string presence(const CallLocation& location, const std::vector<LocationType>& types,
                     const Stamp& stamp) {
    std::ostringstream out;
    out << R"(<presence xmlns="urn:ietf:params:xml:ns:pidf")"
        << R"( xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10")"
        << xmlAttribute("entity", "pres:" + stamp.pseudonym + "@anonymous.invalid") << ">\n";
    for (const LocationType type : types) {
        if (!has(location, type)) {
            continue;
        }
        out << "<tuple" << xmlAttribute("id", type == LocationType::Civic ? "civic" : "geodetic")
            << "><status><gp:geopriv><gp:location-info>\n";
        if (type == LocationType::Civic) {
            writeCivicAddresses(out, "", location.address, Country::InEach);
        } else {
            writeShape(out, "", location.coordinates.value());
        }
        out << "</gp:location-info><gp:usage-rules/><gp:method>"
            << (location.by_port ? "Wiremap" : "DHCP") << "</gp:method></gp:geopriv></status>\n"
            << "<timestamp>" << utcText(stamp.time) << "</timestamp></tuple>\n";
    }
    out << "</presence>\n";
    return out.str();
}

} // namespace civic::server
