#include "server/formats/location_formats.h"

#include "base/json.h"
#include "base/text.h"
#include "export/xml_parts.h"
#include "server/formats/asterisk.h"
#include "server/formats/presence.h"

namespace civic::server {
namespace {

/// In ASCII, so that no host name can steer the terminal that shows it.
std::string bodyOf(const Json& object) {
    return object.dump(-1, ' ', true, Json::error_handler_t::replace) + '\n';
}

std::string json(const Telling& telling) {
    Json object = telling.device.toJson();
    if (!telling.to_user) {
        Json own = Json::object();
        for (const char* const key :
             {"payload", "coordinates", "geoloc", "elin", "precision", "uncertain"}) {
            if (object.contains(key) && object[key] != false) {
                own[key] = std::move(object[key]);
            }
        }
        object = std::move(own);
    }
    object["address"] = telling.location.line();
    object["by"] = telling.device.foundBy();
    return bodyOf(object);
}

std::string pidfLo(const Telling& telling) {
    return std::string(XML_DECLARATION) + presence(telling.location,
                                                   {LocationType::Civic, LocationType::Geodetic},
                                                   Stamp::fresh());
}

std::string value(const Telling& telling) {
    const Address& address = telling.location.address;
    const std::optional<ElementName> name = elementNamed(telling.element);
    if (!name) {
        return equalNoCase(telling.element, "country") ? address.country : "";
    }
    const Element* const found =
        address.renditions.empty() ? nullptr : address.renditions.front().find(*name);
    return found != nullptr ? withoutControls(found->value) : "";
}

} // namespace

const std::vector<LocationFormat>& locationFormats() {
    constexpr std::string_view TEXT = "text/plain; charset=utf-8";
    static const std::vector<LocationFormat> formats{
        {"json", "application/json", json},
        {"text", TEXT, [](const Telling& telling) { return telling.location.line(); }},
        {"pidf-lo", "application/pidf+xml", pidfLo},
        {"elin", TEXT, [](const Telling& telling) { return telling.location.elin; }},
        {"asterisk", TEXT,
         [](const Telling& telling) { return asteriskLine(telling.location.address); }},
        {"value", TEXT, value},
    };
    return formats;
}

bool isElementName(std::string_view name) {
    return equalNoCase(name, "country") || elementNamed(name);
}

std::string jsonError(const std::string& message, const LocatedDevice* device) {
    Json object{{"error", message}};
    if (device != nullptr) {
        object.update(device->toJson());
        object["by"] = device->foundBy();
    }
    return bodyOf(object);
}

} // namespace civic::server
