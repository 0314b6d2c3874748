#include "answers/location_answer.h"

#include "base/hex.h"
#include "base/text.h"
#include "geo/position_text.h"
#include "match/explain.h"

#include <nlohmann/json.hpp>

namespace civic {
namespace {

using nlohmann::ordered_json;

std::string octetsIn(const ordered_json& object, const std::string& key) {
    const std::string hex = object.value(key, "");
    std::optional<std::string> octets = parseHex(hex);
    if (!octets) {
        throw std::invalid_argument("its " + key + " " + quote(hex) + " is not hex");
    }
    return std::move(*octets);
}

Position positionIn(const ordered_json& coordinates) {
    const auto number = [&](size_t cell) {
        const auto found = coordinates.find(POSITION_CELLS.at(cell));
        return found != coordinates.end() ? std::optional(found->get<double>()) : std::nullopt;
    };
    return {coordinates.at("latitude").get<double>(),
            coordinates.at("longitude").get<double>(),
            number(2),
            number(3),
            number(4),
            number(5),
            number(6),
            number(7)};
}

} // namespace

std::optional<LocationAnswer> LocationAnswer::of(const Catalog& catalog, const Decision& decision) {
    if (decision.address != Decision::From::Us) {
        return std::nullopt;
    }
    LocationAnswer answer;
    answer.id = decision.location->id.view();
    answer.rule = ruleText(catalog, decision.match);
    answer.source = sourceText(catalog, decision.match);
    answer.payload = decision.location->payload.octets();
    answer.site.elin = decision.site->elin;
    if (decision.coordinates == Decision::From::Us) {
        answer.site.position = decision.site->position;
        answer.geoloc = decision.site->geoloc;
    }
    return answer;
}

std::optional<LocationAnswer> LocationAnswer::in(const ordered_json& object) {
    if (!object.contains("payload")) {
        return std::nullopt;
    }
    LocationAnswer answer;
    answer.id = object.value("location", "");
    answer.rule = object.value("rule", "");
    answer.source = object.value("source", "");
    answer.payload = octetsIn(object, "payload");
    answer.site.elin = object.value("elin", "");
    if (const auto coordinates = object.find("coordinates"); coordinates != object.end()) {
        answer.site.position = positionIn(*coordinates);
        answer.geoloc = octetsIn(object, "geoloc");
    }
    return answer;
}

void LocationAnswer::addTo(ordered_json& object) const {
    object["location"] = id;
    object["rule"] = rule;
    object["source"] = source;
    object["payload"] = toHex(payload);
    addSite(site, geoloc, object);
}

void addSite(const Site& site, std::string_view geoloc, ordered_json& object) {
    if (site.position) {
        for (const auto& [name, number] : cellsOf(*site.position)) {
            object["coordinates"][std::string(name)] = number;
        }
        object["geoloc"] = toHex(geoloc);
    }
    if (!site.elin.empty()) {
        object["elin"] = site.elin;
    }
}

} // namespace civic
