#include "base/aligned_text.h"

#include <gtest/gtest.h>

#include <sstream>

namespace civic::test {
namespace {

std::string aligned(size_t widest, const std::vector<std::vector<std::string>>& rows) {
    AlignedColumns columns(widest);
    for (const auto& row : rows) {
        columns.measure(row);
    }
    std::ostringstream out;
    for (const auto& row : rows) {
        columns.write(out, row);
    }
    return out.str();
}

TEST(AlignedColumns, CountCharactersAndNotOctets) {
    EXPECT_EQ(aligned(10, {{"CITY", "ROOM"}, {"Zürich", "1"}}), "CITY    ROOM\n"
                                                                "Zürich  1\n");
}

TEST(AlignedColumns, LetALongCellMoveOnlyItsOwnRow) {
    EXPECT_EQ(aligned(4, {{"ID", "ROOM"}, {"library", "1"}}), "ID    ROOM\n"
                                                              "library  1\n");
}

TEST(AlignedField, HasASpaceEvenAfterALongLabel) {
    std::ostringstream out;
    writeField(out, "A3", "Davis", 5);
    writeField(out, "country", "US", 5);
    EXPECT_EQ(out.str(), "A3:   Davis\n"
                         "country: US\n");
}

} // namespace
} // namespace civic::test
