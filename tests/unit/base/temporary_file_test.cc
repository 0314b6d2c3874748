#include "base/temporary_file.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <sstream>

namespace civic::test {
namespace {

namespace fs = std::filesystem;

TEST(TemporaryFile, IsPrivateAndGoesWithItsObject) {
    fs::path path;
    {
        const TemporaryFile file(".csv");
        path = file.path();
        EXPECT_EQ(path.extension().string(), ".csv");
        EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_read | fs::perms::owner_write);
    }
    EXPECT_FALSE(fs::exists(path));
}

TEST(TemporaryFile, IsCopiedWholeAfterItsNameIsGone) {
    const std::string text = std::string(200000, 'a') + "end";
    TemporaryFile file(".xml");
    file.fill([&](std::ostream& out) { out << text; });
    const std::string path = file.path();
    EXPECT_EQ(fs::file_size(path), 200003U);
    file.unlink();
    EXPECT_FALSE(fs::exists(path));
    std::ostringstream copy;
    file.copyTo(copy);
    EXPECT_EQ(copy.str(), text);
}

} // namespace
} // namespace civic::test
