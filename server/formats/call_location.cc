#include "server/formats/call_location.h"

#include "base/text.h"
#include "model/precision.h"
#include "wire/decode.h"

namespace civic::server {

std::optional<CallLocation> CallLocation::of(const LocatedDevice& device) {
    const std::optional<Address> address = decode(device.payload()).address;
    if (!device.location || !address || address->what == What::Server) {
        return std::nullopt;
    }
    CallLocation location{
        completed(*address), unpackLci(device.location->geoloc, LciForm::Uncertainty).lci,
        device.location->site.elin, !device.circuit_id.empty() && !device.unmapped_port};
    if (address->what == What::NetworkElement) {
        location.coordinates.reset();
        for (Rendition& rendition : location.address.renditions) {
            removeInsideBuilding(rendition);
        }
    }
    return location;
}

std::string CallLocation::line() const {
    return withoutControls(oneLine(address));
}

} // namespace civic::server
