#include "formats/files/input_file.h"
#include "support.h"

#include <sys/stat.h>

#include <filesystem>

namespace civic::test {

namespace fs = std::filesystem;

TEST(Files, AreFoundRecursivelyWithoutHiddenOrTemporaryOnes) {
    const TemporaryFolder folder({{"a.CSV", "id,country\na,US\n"},
                                  {"deep/er/b.Tsv", "id\tcountry\nb\tUS\n"},
                                  {"c.xml", civicAddress("<country>US</country>")},
                                  {"README", "x"},
                                  {".a.xml", "x"},
                                  {".git/a.xml", "x"},
                                  {"~$a.csv", "x"},
                                  {"#a.xml", "x"},
                                  {"a.xml~", "x"},
                                  {"a.xml.bak", "x"},
                                  {"book.xlsx", "PK"}});
    fs::create_symlink("a.CSV", folder.path() + "/twice.csv");
    fs::create_directory_symlink("..", folder.path() + "/deep/up");
    const Loaded loaded = loadFolder(folder);
    EXPECT_EQ(loaded.errors, "");
    EXPECT_EQ(loaded.catalog->files().size(), 3U);
    EXPECT_EQ(loaded.payload("a") + loaded.payload("b") + loaded.payload("c"), "\2US\2US\2US");
    EXPECT_THAT(loaded.warnings, HasSubstr("book.xlsx: warning: a workbook is not read"));
}

TEST(Files, ThatAreNotPlainAndBoundedAreRefusedByName) {
    const TemporaryFolder folder({{"huge.xml", ""}, {"good.csv", "id,country\na,US\n"}});
    ASSERT_EQ(mkfifo((folder.path() + "/pipe.csv").c_str(), 0600), 0);
    fs::resize_file(folder.path() + "/huge.xml", (1ULL << 30U) + 1);
    fs::create_symlink("loop.xml", folder.path() + "/loop.xml");
    fs::create_symlink("gone", folder.path() + "/site");
    const Loaded loaded = loadFolder(folder);
    EXPECT_THAT(loaded.errors,
                AllOf(HasSubstr("pipe.csv: error: this is not a regular file"),
                      HasSubstr("huge.xml: error: the file is larger than the limit of 1 GiB"),
                      HasSubstr("mend the link loop"), HasSubstr("site: error: cannot be read")));
    EXPECT_EQ(loaded.payload("a"), "\2US");
    EXPECT_TRUE(loaded.catalog->isDefaultSuspended());
}

TEST(Files, ThatAreNamedTwiceAreReadOnce) {
    const TemporaryFolder folder(Files{{"site/a.csv", "id,country\na,US\n"}});
    Diagnostics diagnostics;
    const auto catalog = load(
        {folder.path() + "/site", folder.path(), folder.path() + "/site/a.csv"}, {}, diagnostics);
    EXPECT_EQ(catalog->files().size(), 1U);
    EXPECT_EQ(diagnostics.errorCount(), 0U);
}

TEST(Files, MustBeInADirectoryThatIsNamed) {
    EXPECT_THAT(loadFiles({}).errors,
                HasSubstr("there is no .xml, .csv or .tsv file in this directory"));
}

TEST(AFaultThatPasses, StillCountsIfItHidADescription) {
    LoadOptions options;
    options.progress = [failed = false](std::string_view step, uint64_t, uint64_t) mutable {
        if (step.find("b.xml") != std::string_view::npos && !std::exchange(failed, true)) {
            throw FileError(0, "too many open files");
        }
    };
    const Files files{
        {"a.csv", "id,country,ROOM\na,US,1\n"},
        {"b.xml", locations("<table file='a.csv'><column header='ROOM' is='SEAT'/></table>")}};
    EXPECT_EQ(loadFiles(files, options).errors, "b.xml: error: too many open files\n");
}

} // namespace civic::test
