#include "geo/lci.h"

#include "base/text.h"

#include <array>
#include <cstdlib>
#include <stdexcept>

namespace civic {
namespace {

constexpr unsigned DEGREE_BITS = 34;
constexpr unsigned ALTITUDE_BITS = 30;

/// Writes and reads fields of any number of bits, most significant bit first.
class Bits {
public:
    explicit Bits(std::string_view octets) : octets_(octets) {}

    void put(int64_t value, unsigned bits) {
        for (; bits-- > 0; ++position_) {
            const auto bit = static_cast<unsigned>(static_cast<uint64_t>(value) >> bits & 1U);
            octets_[position_ / 8] =
                static_cast<char>(octetAt(octets_, position_ / 8) | bit << (7 - position_ % 8));
        }
    }

    int64_t takeSigned(unsigned bits) {
        const int64_t sign = take(1);
        return take(bits - 1) - (sign << (bits - 1));
    }

    uint8_t takeSmall(unsigned bits) { return static_cast<uint8_t>(take(bits)); }

    const std::string& octets() const { return octets_; }

private:
    int64_t take(unsigned bits) {
        int64_t value = 0;
        for (; bits-- > 0; ++position_) {
            value = value * 2 + (octetAt(octets_, position_ / 8) >> (7 - position_ % 8)) % 2;
        }
        return value;
    }

    std::string octets_;
    size_t position_ = 0;
};

} // namespace

std::string faultIn(const Lci& lci) {
    constexpr auto DEGREE = static_cast<int64_t>(STEPS_IN_DEGREE);
    constexpr int64_t HIGHEST = int64_t{1} << (ALTITUDE_BITS - 1);
    if (std::abs(lci.latitude) > 90 * DEGREE) {
        return "the latitude is beyond 90 degrees";
    }
    if (std::abs(lci.longitude) > 180 * DEGREE) {
        return "the longitude is beyond 180 degrees";
    }
    if (lci.altitude < -HIGHEST || lci.altitude >= HIGHEST) {
        return "the altitude does not fit its 22 whole bits";
    }
    if (lci.latitude_code > FINEST_DEGREE_CODE || lci.longitude_code > FINEST_DEGREE_CODE) {
        return "the code of the latitude or longitude is over 34, which is reserved";
    }
    return lci.altitude_code > FINEST_ALTITUDE_CODE
               ? "the code of the altitude is over 30, which is reserved"
               : "";
}

std::string packLci(const Lci& lci) {
    if (const std::string fault = faultIn(lci); !fault.empty()) {
        throw std::invalid_argument(fault);
    }
    Bits bits(std::string(LCI_OCTETS, '\0'));
    bits.put(lci.latitude_code, 6);
    bits.put(lci.latitude, DEGREE_BITS);
    bits.put(lci.longitude_code, 6);
    bits.put(lci.longitude, DEGREE_BITS);
    bits.put(static_cast<int64_t>(lci.altitude_type), 4);
    bits.put(lci.altitude_code, 6);
    bits.put(lci.altitude, ALTITUDE_BITS);
    bits.put(lci.form == LciForm::Uncertainty ? 1 : 0, 2);
    bits.put(static_cast<int64_t>(lci.datum), 3 + 3);
    return bits.octets();
}

UnpackedLci unpackLci(std::string_view octets, LciForm form) {
    if (octets.size() != LCI_OCTETS) {
        return {std::nullopt,
                "coordinates take 16 octets, and there are " + std::to_string(octets.size())};
    }
    Bits bits(octets);
    Lci lci;
    lci.form = form;
    lci.latitude_code = bits.takeSmall(6);
    lci.latitude = bits.takeSigned(DEGREE_BITS);
    lci.longitude_code = bits.takeSmall(6);
    lci.longitude = bits.takeSigned(DEGREE_BITS);
    const uint8_t altitude_type = bits.takeSmall(4);
    lci.altitude_code = bits.takeSmall(6);
    lci.altitude = bits.takeSigned(ALTITUDE_BITS);
    const uint8_t version = bits.takeSmall(2);
    bits.takeSmall(3);
    const uint8_t datum = bits.takeSmall(3);

    // The version bits are reserved in option 123. But if they say 1, the octets were surely
    // written for option 144, whose codes mean something else.
    if (form == LciForm::Uncertainty ? version != 1 : version == 1) {
        return {std::nullopt, "the version is " + std::to_string(version) +
                                  ", and options 144 and 63 have 1 where option 123 has 0; check "
                                  "which option this is"};
    }
    if (altitude_type > static_cast<uint8_t>(AltitudeType::Floors)) {
        return {std::nullopt,
                "the altitude type " + std::to_string(altitude_type) + " is not assigned"};
    }
    lci.altitude_type = static_cast<AltitudeType>(altitude_type);
    if (lci.altitude_type == AltitudeType::None) {
        lci.altitude = 0;
        lci.altitude_code = std::min(lci.altitude_code, FINEST_ALTITUDE_CODE);
    }
    // RFC 6225 section 2.2.3.1 has a client take an unknown datum for WGS 84.
    lci.datum = datum == 2 || datum == 3 ? static_cast<Datum>(datum) : Datum::Wgs84;
    std::string fault = faultIn(lci);
    return {fault.empty() ? std::optional(lci) : std::nullopt, std::move(fault)};
}

std::string_view nameOf(Datum datum) {
    constexpr std::array<std::string_view, 3> NAMES{"WGS 84", "NAD83 with NAVD88",
                                                    "NAD83 with MLLW"};
    return NAMES.at(static_cast<size_t>(datum) - 1);
}

} // namespace civic
