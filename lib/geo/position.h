// A point on WGS 84 with its uncertainty, and conversions to and from the fields of RFC 6225.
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
    /// The degrees on either side of the point, which make a box. A position has both of these or
    /// neither, and never has them together with a radius.
    std::optional<double> latitude_uncertainty = {};
    std::optional<double> longitude_uncertainty = {};
    std::optional<double> altitude = {}; ///< Metres.
    std::optional<double> altitude_uncertainty = {};
    std::optional<double> altitude_floor = {}; ///< Never together with an altitude.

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

/// With LciForm::Uncertainty, the result describes a box that contains the position's whole circle
/// or box. With LciForm::Resolution, it has the same centre and the same codes.
Lci lciOf(const Position& position, LciForm form);

/// The position with the fewest digits from which lciOf() gives these fields again. With
/// LciForm::Resolution the valid bits name a cell of a grid, and the true value may be anywhere in
/// that cell, so the uncertainty is the cell's whole width.
Position positionOf(const Lci& lci);

double metresBetween(const Position& a, const Position& b);

} // namespace civic
