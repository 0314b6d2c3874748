// A place on WGS 84 with how sure we are of it, and the way to and from RFC 6225's fields.
#pragma once

#include "geo/lci.h"

#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace civic {

struct Position {
    double latitude = 0;
    double longitude = 0;
    std::optional<double> radius = {}; ///< Metres.
    /// Degrees on either side, for a box. Both or neither, and never beside a radius.
    std::optional<double> latitude_uncertainty = {};
    std::optional<double> longitude_uncertainty = {};
    std::optional<double> altitude = {}; ///< Metres.
    std::optional<double> altitude_uncertainty = {};
    std::optional<double> altitude_floor = {}; ///< Never beside an altitude.

    auto members() const {
        return std::tie(latitude, longitude, radius, latitude_uncertainty, longitude_uncertainty,
                        altitude, altitude_uncertainty, altitude_floor);
    }
    Position onGround() const {
        return {latitude, longitude, radius, latitude_uncertainty, longitude_uncertainty};
    }
};

/// The box around a polygon, which may cross the 180th meridian. There must be a vertex.
Position boxAround(const std::vector<Position>& vertices);

/// In the form Uncertainty, the box holds all of the position's circle or box. The other form has
/// the same centre and codes.
Lci lciOf(const Position& position, LciForm form);

/// The position with the fewest digits that gives those fields again. In the form Resolution the
/// uncertainty is a whole cell, since the value may lie anywhere in its cell.
Position positionOf(const Lci& lci);

double metresBetween(const Position& a, const Position& b);

} // namespace civic
