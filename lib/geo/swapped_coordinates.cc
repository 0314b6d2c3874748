#include "geo/swapped_coordinates.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace civic {
namespace {

/// A box of whole degrees around a country's main part. A position outside the box is reported only
/// if undoing a slip would bring it inside.
struct Extent {
    std::string_view country;
    int south, north, west, east;
};

// clang-format off
constexpr std::array<Extent, 48> EXTENTS{{
    {"AE", 22, 27, 51, 57},     {"AR", -56, -21, -74, -53}, {"AT", 46, 50, 9, 18},
    {"AU", -44, -10, 112, 154}, {"BE", 49, 52, 2, 7},       {"BG", 41, 45, 22, 29},
    {"BR", -34, 6, -74, -34},   {"CA", 41, 84, -142, -52},  {"CH", 45, 48, 5, 11},
    {"CL", -56, -17, -76, -66}, {"CN", 18, 54, 73, 135},    {"CO", -5, 13, -80, -66},
    {"CZ", 48, 52, 12, 19},     {"DE", 47, 56, 5, 16},      {"DK", 54, 58, 8, 16},
    {"EE", 57, 60, 21, 29},     {"ES", 27, 44, -19, 5},     {"FI", 59, 71, 19, 32},
    {"FR", 41, 52, -6, 10},     {"GB", 49, 61, -9, 2},      {"GR", 34, 42, 19, 30},
    {"HR", 42, 47, 13, 20},     {"HU", 45, 49, 16, 23},     {"IE", 51, 56, -11, -5},
    {"IL", 29, 34, 34, 36},     {"IN", 6, 38, 68, 98},      {"IS", 63, 67, -25, -13},
    {"IT", 35, 48, 6, 19},      {"JP", 24, 46, 122, 146},   {"KE", -5, 6, 33, 42},
    {"KR", 33, 39, 124, 132},   {"LT", 53, 57, 20, 27},     {"LU", 49, 51, 5, 7},
    {"LV", 55, 59, 20, 29},     {"MX", 14, 33, -119, -86},  {"NL", 50, 54, 3, 8},
    {"NO", 57, 72, 4, 32},      {"NZ", -48, -34, 166, 179}, {"PL", 49, 55, 14, 25},
    {"PT", 32, 43, -32, -6},    {"RO", 43, 49, 20, 30},     {"SE", 55, 70, 10, 25},
    {"SG", 1, 2, 103, 105},     {"SI", 45, 47, 13, 17},     {"SK", 47, 50, 16, 23},
    {"UA", 44, 53, 22, 41},     {"US", 17, 72, -172, -64},  {"ZA", -35, -22, 16, 33},
}};
// clang-format on

bool isMultiple(double degrees, double parts) {
    return std::abs(degrees * parts - std::round(degrees * parts)) < 1e-7;
}

} // namespace

std::string_view slipIn(const Position& position,
                        const std::function<bool(const Position&)>& plausible) {
    if (plausible(position)) {
        return {};
    }
    if (std::abs(position.longitude) <= 90 && plausible({position.longitude, position.latitude})) {
        return "latitude and longitude look swapped; put the latitude first";
    }
    if (plausible({position.latitude, -position.longitude})) {
        return "the longitude seems to have the wrong sign; west is negative";
    }
    return plausible({-position.latitude, position.longitude})
               ? "the latitude seems to have the wrong sign; south is negative"
               : "";
}

std::string_view slipIn(const Position& position, std::string_view country) {
    const auto* const extent =
        std::find_if(EXTENTS.begin(), EXTENTS.end(),
                     [&](const Extent& each) { return each.country == country; });
    return extent == EXTENTS.end() ? "" : slipIn(position, [&](const Position& pair) {
        return pair.latitude >= extent->south && pair.latitude <= extent->north &&
               pair.longitude >= extent->west && pair.longitude <= extent->east;
    });
}

bool isCoarse(const Position& position) {
    return (isMultiple(position.latitude, 1000) && isMultiple(position.longitude, 1000)) ||
           (isMultiple(position.latitude, 60) && isMultiple(position.longitude, 60));
}

} // namespace civic
