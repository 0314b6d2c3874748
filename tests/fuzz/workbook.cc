// A mutated ZIP archive fails its checksums before any XML is read. So only an input that starts
// as an archive or a compound file does is taken whole. Any other is cut at its form feeds, and the
// pieces replace these parts of a sound workbook.
#include "formats/xlsx/workbook.h"

#include "base/text.h"
#include "formats/xlsx/package.h"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace civic::fuzz {
namespace {

std::string workbookFrom(std::string_view input) {
    if (startsWith(input, "PK") || startsWith(input, "\xd0\xcf")) {
        return std::string(input);
    }
    test::Parts parts = test::workbookWith("");
    for (const char* const name : {"xl/a.xml", "xl/strings.xml", "xl/styles.xml", "xl/workbook.xml",
                                   "xl/_rels/workbook.xml.rels", "xl/b.xml", "_rels/.rels"}) {
        const std::string_view piece = input.substr(0, input.find('\f'));
        input.remove_prefix(std::min(piece.size() + 1, input.size()));
        if (!piece.empty()) {
            parts[name] = piece;
        }
    }
    return test::zipped(parts, false);
}

void require(bool condition) {
    if (!condition) {
        std::abort();
    }
}

/// Rows rise, their marks point at cells, and an error is plain text.
void checkWorkbook(const std::string& path) {
    try {
        uint32_t line = 0;
        Workbook(path).read().forEachRow([&](const Row& row) {
            require(row.line > line && row.line <= MAX_SHEET_ROWS);
            require(row.dates.empty() || row.dates.back() < row.cells.size());
            require(row.uncomputed.empty() || row.cells.at(row.uncomputed.back()).empty());
            line = row.line;
        });
    } catch (const FileError& error) {
        require(printable(error.what()) == error.what());
    }
}

/// Few mutations of a format leave its XML well-formed, so the last line is also tried as one.
void checkFormat(std::string_view input) {
    const NumberFormat format(input.substr(input.rfind('\n') + 1, 64), DateSystem::From1900);
    for (const double number : {0.0, -1.0, 0.995, 60.0, 45365.75, 1e-300, 9.99e14, 1.7e308}) {
        require(!format.show(number).text.empty());
    }
    require(format.showText("text").find("text") != std::string::npos);
}

} // namespace
} // namespace civic::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const std::string_view input(reinterpret_cast<const char*>(data), size);
    const std::string path = std::filesystem::temp_directory_path() /
                             ("civic-fuzz-" + std::to_string(getpid()) + ".xlsx");
    std::ofstream(path, std::ios::binary) << civic::fuzz::workbookFrom(input);
    civic::fuzz::checkWorkbook(path);
    std::filesystem::remove(path);
    civic::fuzz::checkFormat(input);
    return 0;
}
