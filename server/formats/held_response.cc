#include "server/formats/held_response.h"

#include "base/hex.h"
#include "base/text.h"
#include "export/xml_parts.h"

namespace civic::server {
namespace {

/// In the spelling of RFC 6155's schema, whatever the request's was.
std::string elementFor(const Identifier& named) {
    switch (named.kind) {
    case Identifier::Kind::Ip: {
        const IpAddress address(named.octets);
        return "<ip" + xmlAttribute("v", address.isV4() ? "4" : "6") + ">" + address.text() +
               "</ip>";
    }
    case Identifier::Kind::Mac:
        return "<mac>" + toUpper(toHex(named.octets, "-")) + "</mac>";
    case Identifier::Kind::Duid:
        return "<duid>" + toHex(named.octets) + "</duid>";
    default:
        return "<uri>" + xmlEscaped(named.text) + "</uri>";
    }
}

} // namespace

std::string heldErrorText(const HeldError& error) {
    return std::string(XML_DECLARATION) + "<error" + xmlAttribute("xmlns", NS_HELD) +
           xmlAttribute("code", error.code) + "><message xml:lang=\"en\">" +
           xmlEscaped(printable(error.message)) + "</message></error>\n";
}

std::vector<LocationType> typesFor(const HeldRequest& request, const CallLocation& location) {
    std::vector<LocationType> types = request.types;
    if (request.exact) {
        const bool has_all = std::all_of(types.begin(), types.end(),
                                         [&](LocationType type) { return has(location, type); });
        return has_all ? types : std::vector<LocationType>();
    }
    for (const LocationType type : {LocationType::Civic, LocationType::Geodetic}) {
        if (std::find(types.begin(), types.end(), type) == types.end()) {
            types.push_back(type);
        }
    }
    return types;
}

std::string heldResponseText(const std::string& presence, const std::optional<Identifier>& named) {
    const std::string device = named ? "<device" + xmlAttribute("xmlns", NS_HELD_ID) + ">" +
                                           elementFor(*named) + "</device>\n"
                                     : "";
    return std::string(XML_DECLARATION) + "<locationResponse" + xmlAttribute("xmlns", NS_HELD) +
           ">\n" + presence + device + "</locationResponse>\n";
}

} // namespace civic::server
