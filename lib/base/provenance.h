// Where a value stood in the operator's files. That decides two things, each in one place: which of
// two values wins (outranks(), below), and what a fault in the value costs (model/severity.h).
//
// Operators load exports that were not made for us. What we take from an export on our own accord
// may add to what they stated. It does not overrule that, and most faults in it are only warnings.
// So in
//
//     id,country,subnet,Network
//     lab,US,192.0.2.0/24,
//     shop,US,,192.0.2.0/24
//
// the column `subnet` is firm and `Network` is optional, and the lab gets the subnet.
#pragma once

#include <cstdint>

namespace civic {

enum class FileFormat : uint8_t { Xml, Sheet, Csv };

class Provenance {
public:
    constexpr Provenance() = default;
    constexpr explicit Provenance(FileFormat format) : bits_(static_cast<uint8_t>(format)) {}

    constexpr FileFormat format() const { return static_cast<FileFormat>(bits_ & FORMAT); }

    /// A file may hold several tables, and findHeader() chooses the main one's header. The row is
    /// in a table above that, where a file may hold anything.
    constexpr bool isAboveHeader() const { return (bits_ & ABOVE_HEADER) != 0; }
    constexpr Provenance aboveHeader() const { return with(ABOVE_HEADER); }

    /// The table is sound without the value's column, or we split the value off a street line.
    /// provenanceOf(), in formats/table/table.cc, says which columns those are. Messages and the
    /// manual call them everyday columns.
    constexpr bool isOptional() const { return (bits_ & OPTIONAL) != 0; }
    constexpr Provenance optional() const { return with(OPTIONAL); }

    /// The operator surely meant the value for us. A value that is not firm is called weak.
    constexpr bool isFirm() const { return (bits_ & (ABOVE_HEADER | OPTIONAL)) == 0; }

private:
    static constexpr uint8_t FORMAT = 3;
    static constexpr uint8_t ABOVE_HEADER = 4;
    static constexpr uint8_t OPTIONAL = 8;

    constexpr Provenance with(uint8_t bit) const {
        Provenance result = *this;
        result.bits_ |= bit;
        return result;
    }

    uint8_t bits_ = 0; ///< One octet, since a million rules each have one.
};

/// The one rule of precedence, for two cells of a row, two rows of a location, or two locations
/// with one rule. Where the two disagree and neither outranks the other, neither is used.
constexpr bool outranks(Provenance one, Provenance other) {
    return one.isFirm() && !other.isFirm();
}

} // namespace civic
