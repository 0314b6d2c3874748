#include "kea/control/agent_numbers.h"

#include "base/hex.h"
#include "base/text.h"
#include "geo/position.h"

#include <cmath>

namespace civic {
namespace {

/// Degrees that round to the right step have lost nothing that the step could give back.
void restore(Json& coordinates, const char* key, int64_t steps, double degrees) {
    const auto given = coordinates.find(key);
    if (given != coordinates.end() && given->is_number() &&
        std::llround(given->get<double>() * STEPS_IN_DEGREE) != steps) {
        *given = degrees;
    }
}

void restoreDevice(Json& device) {
    const auto coordinates = device.find("coordinates");
    const auto geoloc = device.find("geoloc");
    if (coordinates == device.end() || geoloc == device.end() || !geoloc->is_string()) {
        return;
    }
    const std::string octets = parseHex(geoloc->get<std::string>()).value_or("");
    if (std::optional<Lci> lci = unpackLci(octets, LciForm::Uncertainty).lci) {
        // For a bare point, positionOf() gives the degrees with the fewest digits.
        lci->latitude_code = lci->longitude_code = 0;
        const Position point = positionOf(*lci);
        restore(*coordinates, "latitude", lci->latitude, point.latitude);
        restore(*coordinates, "longitude", lci->longitude, point.longitude);
    }
}

} // namespace

std::string withValidExponents(std::string_view text) {
    std::string valid;
    valid.reserve(text.size());
    bool in_string = false;
    bool in_exponent = false;
    for (size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (in_exponent && text.substr(i, 2) == ".0") {
            in_exponent = false;
            ++i;
            continue;
        }
        valid += c;
        if (in_string && c == '\\') {
            valid += text.substr(++i, 1);
        } else if (c == '"') {
            in_string = !in_string;
        }
        in_exponent =
            !in_string && (c == 'e' || (in_exponent && (isDigit(c) || c == '-' || c == '+')));
    }
    return valid;
}

void restoreDegrees(Json& arguments) {
    restoreDevice(arguments);
    if (const auto clients = arguments.find("clients"); clients != arguments.end()) {
        for (Json& device : *clients) {
            restoreDevice(device);
        }
    }
}

} // namespace civic
