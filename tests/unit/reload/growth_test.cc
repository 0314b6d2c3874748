// What loads from input that is large in one way. tests/bench/benchmarks.cc has the times.
#include "support.h"

namespace civic::test {
namespace {

/// `pattern` for each number below `count`, with that number in place of each '@'.
std::string numbered(size_t count, std::string_view pattern) {
    std::string text;
    for (size_t i = 0; i < count; ++i) {
        for (const char c : pattern) {
            text += c == '@' ? std::to_string(i) : std::string(1, c);
        }
    }
    return text;
}

TEST(RangesPastTheirLimit, RefuseTheirFileBeforeAnyIsExpanded) {
    const std::string start = "<location id='a'>" + civicAddress("<country>US</country>");
    const Loaded loaded = loadFiles(
        {{"a.xml",
          locations(start + numbered(9776, "<port switch='s@' name='1-1024'/>\n") + "</location>")},
         {"b.csv", "switch,port,country\nt,1-3,US\n"}});
    EXPECT_EQ(loaded.errors, "a.xml:9776: error: the port '1-1024' is past the limit of ten "
                             "million ports from ranges in a file; split the file\n");
    EXPECT_THAT(loaded.catalog->port_names, ElementsAre("1", "2", "3"));
    EXPECT_EQ(loaded.catalog->rules.size(), 3U);
    EXPECT_TRUE(loaded.catalog->default_suspended);
}

} // namespace
} // namespace civic::test
