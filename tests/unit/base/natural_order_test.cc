#include "base/natural_order.h"

#include <gtest/gtest.h>

#include <vector>

namespace civic::test {
namespace {

TEST(NaturalOrder, PutsNumbersByTheirValueAndOtherTextByItsOctets) {
    const std::vector<std::string_view> sorted{"",        "2",        "2a",      "10",   "Gi1",
                                               "Gi1/0/2", "Gi1/0/10", "Gi1/1/1", "Gi12", "Te1"};
    for (size_t a = 0; a < sorted.size(); ++a) {
        for (size_t b = 0; b < sorted.size(); ++b) {
            EXPECT_EQ(naturallyBefore(sorted[a], sorted[b]), a < b)
                << sorted[a] << " and " << sorted[b];
        }
    }
}

} // namespace
} // namespace civic::test
