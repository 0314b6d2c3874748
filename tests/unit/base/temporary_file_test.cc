#include "base/temporary_file.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <sstream>

namespace civic::test {
namespace {

namespace fs = std::filesystem;

TEST(TemporaryFile, IsPrivateAndHasNoNameAndGoesWithItsObject) {
    fs::path path;
    {
        const TemporaryFile file;
        path = file.path();
        EXPECT_EQ(fs::hard_link_count(path), 0U);
        EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_read | fs::perms::owner_write);
    }
    EXPECT_FALSE(fs::exists(path));
}

TEST(TemporaryFile, IsCopiedWhole) {
    const std::string text = std::string(200000, 'a') + "end";
    TemporaryFile file;
    file.fill([&](std::ostream& out) { out << text; });
    EXPECT_EQ(fs::file_size(file.path()), 200003U);
    std::ostringstream copy;
    file.copyTo(copy);
    EXPECT_EQ(copy.str(), text);
}

} // namespace
} // namespace civic::test
