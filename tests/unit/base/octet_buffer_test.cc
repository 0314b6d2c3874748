#include "base/octet_buffer.h"

#include <gtest/gtest.h>

namespace civic {
namespace {

const std::string LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN";

TEST(OctetBuffer, KeepsWhatItHasAsItGrowsAndStartsAgainWhenCleared) {
    OctetBuffer buffer;
    for (const size_t rounds : {200U, 3U}) {
        std::string expected;
        buffer.clear();
        for (size_t i = 0; i < rounds; ++i) {
            buffer.add(LETTERS.substr(i % 41));
            buffer.add('\0');
            expected += LETTERS.substr(i % 41) + '\0';
        }
        EXPECT_EQ(buffer.view(), expected);
    }
}

} // namespace
} // namespace civic
