#include "formats/csv/scanner.h"

#include "base/text.h"
#include "formats/files/text_file.h"

#include <gtest/gtest.h>

namespace civic::test {
namespace {

/// Each row as its line and its cells, and then the line of a fault, if there is one.
std::string scanned(std::string_view text, char separator, size_t piece) {
    std::string result;
    CsvScanner scanner(separator, [&](const Row& row) {
        result += std::to_string(row.line) + "[" + join(row.cells, "][") + "]" +
                  (row.terminated ? ";" : "");
    });
    try {
        for (size_t i = 0; i < text.size(); i += piece) {
            scanner.feed(text.substr(i, piece));
        }
        scanner.finish();
    } catch (const FileError& error) {
        result += "fault in " + std::to_string(error.line());
    }
    return result;
}

TEST(CsvScanner, RowsWithAndWithoutQuotesMayBeMixed) {
    EXPECT_EQ(scanned("a, b ,\r\n\n\"c\nd,e\n\",f\n,\tg h\ri", ',', 100),
              "1[a][b][];3[c\nd,e\n][f];6[][g h];7[i]");
}

// An octet at a time, no row arrives whole, and libcsv reads them all.
TEST(CsvScanner, EveryShortTextIsReadAlikeWholeAndInPieces) {
    constexpr std::string_view ALPHABET = "a, \t\"\r\n";
    std::vector<std::string> texts{""};
    for (size_t i = 0; texts[i].size() < 5; ++i) {
        for (const char c : ALPHABET) {
            texts.push_back(texts[i] + c);
        }
    }
    for (const char separator : {',', '\t', ' ', '\r'}) {
        for (const std::string& start : texts) {
            const std::string text = start + "a\n";
            const std::string expected = scanned(text, separator, 1);
            ASSERT_EQ(scanned(text, separator, text.size()), expected) << printable(text);
            ASSERT_EQ(scanned(text, separator, 3), expected) << printable(text);
        }
    }
}

} // namespace
} // namespace civic::test
