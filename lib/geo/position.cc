#include "geo/position.h"

#include <algorithm>
#include <cmath>

namespace civic {
namespace {

// Lower bounds for the length of a degree on WGS 84. A degree of latitude is at least METRES_NORTH,
// and a degree of longitude is at least METRES_EAST times the cosine of the latitude.
constexpr double METRES_NORTH = 110574;
constexpr double METRES_EAST = 111319;
constexpr double RADIANS = M_PI / 180;
constexpr int DEGREE_EXPONENT = 8;
constexpr int ALTITUDE_EXPONENT = 21;

/// The greatest code whose 2^(exponent - code) covers `distance`, or 0, "unknown", if none does.
uint8_t codeFor(double distance, int exponent, int finest) {
    int code = finest;
    while (code > 0 && std::ldexp(1, exponent - code) < distance) {
        --code;
    }
    return static_cast<uint8_t>(code);
}

/// Like codeFor(), but the code also covers the error of rounding `value` to a whole step.
uint8_t codeAround(double value, int64_t rounded, double steps, double distance, int exponent,
                   int finest) {
    return codeFor(distance + std::abs(value - static_cast<double>(rounded) / steps), exponent,
                   finest);
}

double fewestDigits(int64_t rounded, double steps) {
    const double exact = static_cast<double>(rounded) / steps;
    for (int decimals = 0; decimals < 9; ++decimals) {
        const double scale = std::pow(10, decimals);
        if (const double value = std::round(exact * scale) / scale;
            std::llround(value * steps) == rounded) {
            return value + 0.0; // Not -0.
        }
    }
    return exact;
}

} // namespace

Position boxAround(const std::vector<Position>& vertices) {
    double south = vertices.at(0).latitude;
    double north = south;
    double longitude = vertices[0].longitude;
    double west = longitude;
    double east = longitude;
    for (const Position& vertex : vertices) {
        // Each edge goes the short way round.
        longitude = vertex.longitude + 360 * std::round((longitude - vertex.longitude) / 360);
        south = std::min(south, vertex.latitude);
        north = std::max(north, vertex.latitude);
        west = std::min(west, longitude);
        east = std::max(east, longitude);
    }
    return {(south + north) / 2, std::remainder((west + east) / 2, 360), std::nullopt,
            (north - south) / 2, std::min((east - west) / 2, 180.0)};
}

Lci lciOf(const Position& position, LciForm form) {
    const bool by_resolution = form == LciForm::Resolution;
    Lci lci;
    lci.form = form;
    lci.latitude = std::llround(position.latitude * STEPS_IN_DEGREE);
    lci.longitude = std::llround(position.longitude * STEPS_IN_DEGREE);

    std::optional<double> north = position.latitude_uncertainty;
    std::optional<double> east = position.longitude_uncertainty;
    if (position.radius) {
        north = *position.radius / METRES_NORTH;
        const double furthest = std::abs(position.latitude) + *north;
        east =
            furthest < 90 ? *position.radius / (METRES_EAST * std::cos(furthest * RADIANS)) : 180;
    }
    if (north && east) {
        lci.latitude_code = codeAround(position.latitude, lci.latitude, STEPS_IN_DEGREE, *north,
                                       DEGREE_EXPONENT, FINEST_DEGREE_CODE);
        lci.longitude_code = codeAround(position.longitude, lci.longitude, STEPS_IN_DEGREE, *east,
                                        DEGREE_EXPONENT, FINEST_DEGREE_CODE);
    } else if (by_resolution) {
        lci.latitude_code = lci.longitude_code = FINEST_DEGREE_CODE;
    }

    lci.altitude_code = by_resolution ? FINEST_ALTITUDE_CODE : 0;
    if (position.altitude_floor) {
        lci.altitude_type = AltitudeType::Floors;
        lci.altitude = std::llround(*position.altitude_floor * STEPS_IN_ALTITUDE);
    } else if (position.altitude) {
        lci.altitude_type = AltitudeType::Metres;
        lci.altitude = std::llround(*position.altitude * STEPS_IN_ALTITUDE);
        if (position.altitude_uncertainty) {
            lci.altitude_code =
                codeAround(*position.altitude, lci.altitude, STEPS_IN_ALTITUDE,
                           *position.altitude_uncertainty, ALTITUDE_EXPONENT, FINEST_ALTITUDE_CODE);
        }
    }
    return lci;
}

Position positionOf(const Lci& lci) {
    const bool by_resolution = lci.form == LciForm::Resolution;
    const auto spread = [&](uint8_t code, int exponent) {
        return std::ldexp(1, exponent - code + (by_resolution ? 1 : 0));
    };
    // With an uncertainty, keep the exact centre. The uncertainty is exactly a power of two, so if
    // the centre were rounded, lciOf() would have to double the uncertainty to
    // cover the difference.
    const auto value = [](int64_t rounded, double steps, bool exact) {
        return exact ? static_cast<double>(rounded) / steps : fewestDigits(rounded, steps);
    };
    const bool boxed = lci.latitude_code != 0 && lci.longitude_code != 0 &&
                       !(by_resolution && lci.latitude_code == FINEST_DEGREE_CODE &&
                         lci.longitude_code == FINEST_DEGREE_CODE);
    Position position{value(lci.latitude, STEPS_IN_DEGREE, boxed),
                      value(lci.longitude, STEPS_IN_DEGREE, boxed)};
    if (boxed) {
        position.latitude_uncertainty = std::min(spread(lci.latitude_code, DEGREE_EXPONENT), 180.0);
        position.longitude_uncertainty =
            std::min(spread(lci.longitude_code, DEGREE_EXPONENT), 180.0);
    }
    if (lci.altitude_type == AltitudeType::None || (by_resolution && lci.altitude_code == 0)) {
        return position;
    }
    const bool ranged = lci.altitude_type == AltitudeType::Metres && lci.altitude_code != 0 &&
                        !(by_resolution && lci.altitude_code == FINEST_ALTITUDE_CODE);
    (lci.altitude_type == AltitudeType::Floors ? position.altitude_floor : position.altitude) =
        value(lci.altitude, STEPS_IN_ALTITUDE, ranged);
    if (ranged) {
        position.altitude_uncertainty = spread(lci.altitude_code, ALTITUDE_EXPONENT);
    }
    return position;
}

double metresBetween(const Position& a, const Position& b) {
    constexpr double MEAN_RADIUS = 6371009;
    const auto haversine = [](double degrees) {
        return std::pow(std::sin(degrees * RADIANS / 2), 2);
    };
    const double sum = haversine(a.latitude - b.latitude) +
                       std::cos(a.latitude * RADIANS) * std::cos(b.latitude * RADIANS) *
                           haversine(a.longitude - b.longitude);
    return 2 * MEAN_RADIUS * std::asin(std::sqrt(std::clamp(sum, 0.0, 1.0)));
}

} // namespace civic
