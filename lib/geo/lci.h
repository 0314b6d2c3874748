// The 16 octets of DHCPv4 options 123 and 144 and DHCPv6 option 63 (RFC 6225), field by field. The
// RFC calls them Location Configuration Information, or LCI.
//
// Latitude, longitude and altitude are each a signed fixed-point number, counted in "steps" of
// 2^-25 degree, or of 2^-8 metre or floor. Before each number is a six-bit code that says how exact
// it is. In options 144 and 63, the code c means 2^(8-c) degrees or 2^(21-c) metres on either side,
// and 0 means unknown. The fields do not fall on octet boundaries.
//
// For example, this is option 144 for the RFC's Sydney Opera House:
//
//     4b bc 49 36 0d   code 18 (0.001 degree), latitude -33.85701
//     49 2e 6e 2e c3   code 18, longitude 151.21520
//     13 c0 00 21 b3   altitude type 1 (metres), code 15 (64 m), altitude 33.7
//     41               version 1, datum 1 (WGS 84)
//
// geo/position.h converts between these fields and a Position:
//
//     const std::string octets = packLci(lciOf(position, LciForm::Uncertainty));
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace civic {

constexpr size_t LCI_OCTETS = 16;
constexpr double STEPS_IN_DEGREE = 1U << 25U;
constexpr double STEPS_IN_ALTITUDE = 1U << 8U;
constexpr uint8_t FINEST_DEGREE_CODE = 34;
constexpr uint8_t FINEST_ALTITUDE_CODE = 30;

/// What the codes of the latitude, longitude and altitude mean.
enum class LciForm : uint8_t {
    Resolution,  ///< Option 123 and LLDP-MED: how many leading bits are valid.
    Uncertainty, ///< Options 144 and 63: a distance on either side.
};

constexpr LciForm formOfOption(unsigned code) {
    return code == 123 ? LciForm::Resolution : LciForm::Uncertainty;
}

enum class AltitudeType : uint8_t { None, Metres, Floors };
enum class Datum : uint8_t { Wgs84 = 1, Nad83Navd88, Nad83Mllw };

struct Lci {
    LciForm form = LciForm::Uncertainty;
    int64_t latitude = 0; ///< In steps, as are the longitude and the altitude.
    int64_t longitude = 0;
    int64_t altitude = 0;
    uint8_t latitude_code = 0;
    uint8_t longitude_code = 0;
    uint8_t altitude_code = 0;
    AltitudeType altitude_type = AltitudeType::None;
    Datum datum = Datum::Wgs84;
};

/// What RFC 6225 forbids in these fields. Empty if nothing.
std::string faultIn(const Lci& lci);

/// Throws std::invalid_argument if there is a fault.
std::string packLci(const Lci& lci);

struct UnpackedLci {
    std::optional<Lci> lci;
    std::string fault; ///< Why there is no `lci`.
};

UnpackedLci unpackLci(std::string_view octets, LciForm form);

std::string_view nameOf(Datum datum);

} // namespace civic
