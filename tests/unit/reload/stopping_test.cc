// A build is cancelled by an exception from its progress function, so each stage must call that
// often. These count the calls. tests/bench/benchmarks.cc has the time between them.
#include "reload/large.h"
#include "reload/reloader.h"
#include "support.h"

namespace civic::test {
namespace {

/// A loop over this many items checks ten times.
constexpr size_t ITEMS = 2560;

using Checks = std::map<std::string, size_t>;

LoadOptions countingInto(Checks& checks) {
    LoadOptions options;
    options.progress = [&checks](std::string_view step, uint64_t, uint64_t) {
        ++checks[std::string(step.substr(0, step.find(" /")))]; // Without a file's path.
    };
    return options;
}

Checks checksIn(const Files& files) {
    Checks checks;
    loadFiles(files, countingInto(checks));
    return checks;
}

/// For a stage that goes through the ITEMS so many times.
auto checksInLoops(size_t loops) {
    return ::testing::Ge(loops * 10);
}

Files rangedPorts() {
    return {
        {"a.csv", "switch,port,country\n" + numbered(ITEMS / 256, "s@,129-256 and 1-128,US\n")}};
}

TEST(Stopping, EachStageChecksAmongThePortsOfAFewRanges) {
    Checks checks = checksIn(rangedPorts());
    EXPECT_THAT(checks["expanding ranges"], checksInLoops(1));
    EXPECT_THAT(checks["linking"], checksInLoops(1));
    EXPECT_THAT(checks["sorting rules"], checksInLoops(6));
    EXPECT_THAT(checks["indexing rules"], checksInLoops(2));
    EXPECT_THAT(checks["taking the digest"], checksInLoops(1));
}

TEST(Stopping, MergingChecksAmongTheSwitches) {
    Checks checks = checksIn({{"a.csv", "switch,country\n" + numbered(ITEMS, "s@,US\n")}});
    EXPECT_THAT(checks["linking"], checksInLoops(10));
}

TEST(Stopping, EverydayColumnsAndCoordinatesAreCheckedAmongTheirRows) {
    Checks checks = checksIn(
        {{"a.csv", "id,country,A3,network,latitude,longitude\n" +
                       numbered(ITEMS, "r@,US,Salem,2001:db8:@::/48,42.5@1,-70.89001\n")}});
    EXPECT_THAT(checks["reading"], checksInLoops(6));
    EXPECT_THAT(checks["encoding addresses"], checksInLoops(7));
    EXPECT_THAT(checks["settling everyday rules"], checksInLoops(4));
}

TEST(Stopping, OneLocationIsCheckedAmongItsRows) {
    Checks checks = checksIn({{"a.csv", "id,country,Stadt\n" + numbered(ITEMS, "a,US,Salem\n")}});
    EXPECT_THAT(checks["encoding addresses"], checksInLoops(3));
}

TEST(Stopping, EachPassOverAFileChecksBetweenItsChunks) {
    // Three surveys of the encoding, the search for <table>, and two parsings.
    const std::string comments = numbered(10, "<!--" + std::string(65536, ' ') + "-->");
    Checks checks = checksIn({{"a.csv", "id,country\na,US\n"},
                              {"b.xml", locations(comments + "<table file='a.csv'/>")}});
    EXPECT_THAT(checks["reading"], checksInLoops(6));
}

TEST(Stopping, AWorkbookIsCheckedAmongItsStringsAndRowsThatShowNothing) {
    const auto checks_with = [](size_t strings, size_t rows) {
        Parts parts = workbookWith("<row/>" + numbered(rows, "<row><c><v>1</v></c></row>"),
                                   "<mergeCells><mergeCell ref='A1:A9999'/></mergeCells>");
        parts["xl/strings.xml"] =
            "<sst>" + numbered(strings, "<si><t>" + std::string(256, 'x') + "</t></si>") + "</sst>";
        return checksIn(
            {{"a.xlsx", zipped(parts)}, {"b.xml", locations("<table file='a.xlsx'/>")}})["reading"];
    };
    EXPECT_THAT(checks_with(ITEMS, 1) - checks_with(1, 1), checksInLoops(1));
    EXPECT_THAT(checks_with(1, ITEMS) - checks_with(1, 1), checksInLoops(1));
}

TEST(Stopping, ADirectoryIsCheckedAmongItsFiles) {
    Files files;
    for (int i = 0; i < 160; ++i) {
        files[std::to_string(i) + ".txt"] = "";
    }
    const TemporaryFolder folder(files);
    Checks checks;
    const Snapshot snapshot({{folder.path()}, countingInto(checks), {}});
    EXPECT_THAT(checks["finding files"], checksInLoops(1));
    EXPECT_THAT(checks["looking for changed files"], checksInLoops(2));
}

TEST(Stopping, ABuildEndsAtItsNextCheckInEveryStage) {
    const TemporaryFolder folder(rangedPorts());
    Current<Snapshot> current;
    current.set(std::make_shared<const Snapshot>(Sources()));
    for (const std::string stage :
         {"finding files", "reading", "expanding ranges", "linking", "sorting rules",
          "encoding addresses", "settling everyday rules", "indexing rules", "taking the digest",
          "counting changes"}) {
        std::optional<Reloader> reloader;
        size_t checks = 0; // From the one that cancels.
        std::atomic<bool> offered = false;
        Sources sources{{folder.path()}, {}, {}};
        sources.load.progress = [&](std::string_view step, uint64_t, uint64_t) {
            if (checks > 0 || step.substr(0, stage.size()) == stage) {
                ++checks;
                reloader->supersede(*current.get());
            }
        };
        reloader.emplace(sources, current, [&] { offered = true; }).request();
        while (reloader->busy() && !offered) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        reloader.reset();
        EXPECT_EQ(checks, 1U) << stage;
        EXPECT_FALSE(offered) << stage;
    }
}

} // namespace
} // namespace civic::test
