#include "tables/csv_reader.h"

#include "base/text.h"
#include "tables/table.h"

#include <algorithm>

namespace civic {
namespace {

/// Returns whether the encoding is a guess.
bool chooseEncoding(TextFile& file, const std::string& encoding) {
    const TextFile::Survey& survey = file.survey();
    if (file.isMarked() || !survey.first_not_utf8) {
        return false;
    }
    const bool guess = encoding.empty() || encoding == DETECT_ENCODING;
    if (guess && survey.has_telling_utf8) {
        throw FileError(
            file.lineAt(*survey.first_not_utf8),
            "this line is not UTF-8, but other text in the file looks like it; save the "
            "whole file as CSV UTF-8, or name its code page in csv-encoding");
    }
    file.useCodePage(guess ? "windows-1252" : encoding,
                     "name the file's code page in csv-encoding, or save it as CSV UTF-8");
    return guess;
}

struct Layout {
    char separator = ',';
    uint32_t header_line = 0;
    size_t score = 0;
};

/// The separators to try: the one on a "sep=" line, or all the usual ones.
std::string_view separatorsFor(std::string_view sample) {
    const std::string_view line = sample.substr(startsWith(sample, "\"") ? 1 : 0, 5);
    if (line.size() == 5 && equalNoCase(line.substr(0, 4), "sep=")) {
        return line.substr(4);
    }
    return ",;\t|";
}

/// The header is the row, among the first, in which some separator reveals the most known columns.
Layout findLayout(std::string_view sample, bool whole_file) {
    constexpr size_t ROWS_TO_TRY = 30;
    constexpr size_t CELLS_TO_TRY = 200;
    Layout best;
    std::exception_ptr first_fault;
    for (const char separator : separatorsFor(sample)) {
        size_t rows = 0;
        CsvScanner scanner(separator, [&](const CsvRow& row) {
            size_t cells = 0;
            size_t score = 0;
            for (size_t i = 0; rows < ROWS_TO_TRY && i < row.cells.size() && cells < CELLS_TO_TRY;
                 ++i) {
                cells += row.cells[i].empty() ? 0U : 1U;
                score += columnFor(row.cells[i]).isUsed() ? 1U : 0U;
            }
            rows += cells > 0 ? 1 : 0;
            if (score > best.score) {
                best = {separator, row.line, score};
            }
        });
        try {
            scanner.feed(sample);
            if (whole_file) {
                scanner.finish();
            }
        } catch (const FileError&) {
            // A wrong separator breaks the quoting. A real fault is met again when the file is
            // read.
            first_fault = first_fault ? first_fault : std::current_exception();
        }
    }
    if (best.score == 0 && first_fault) {
        std::rethrow_exception(first_fault);
    }
    if (best.score == 0) {
        throw FileError(1, "there is no header row; start with column names, such as "
                           "id,subnet,country,city,street,house number");
    }
    return best;
}

void warnOfGuess(const CsvRow& row, std::string_view path, Diagnostics& diagnostics,
                 bool& pending) {
    for (const std::string& cell : row.cells) {
        if (pending &&
            std::any_of(cell.begin(), cell.end(), [](char c) { return (c & 0x80) != 0; })) {
            pending = false;
            diagnostics.warn(Warning::GuessedEncoding, {path, row.line}, [&] {
                return "the file is not Unicode and is read as Windows-1252, which gives " +
                       quote(cell) +
                       "; if that is wrong, set csv-encoding, or save the file as CSV UTF-8";
            });
        }
    }
}

} // namespace

void readCsv(TextFile& file, std::string_view path, const std::string& encoding,
             const LocationSink& sink, Diagnostics& diagnostics) {
    bool guess_unreported = chooseEncoding(file, encoding);
    std::string sample;
    std::string_view chunk = file.next();
    for (; !chunk.empty() && sample.size() <= MAX_TEXT_OCTETS; chunk = file.next()) {
        sample += chunk;
    }
    if (trim(sample).empty() && chunk.empty()) {
        throw FileError(0, "the file is empty; put a header and rows in it, or remove it");
    }
    const Layout layout = findLayout(sample, chunk.empty());

    CsvTable table(path, sink, diagnostics);
    CsvScanner scanner(layout.separator, [&](const CsvRow& row) {
        if (guess_unreported && row.line > layout.header_line) {
            warnOfGuess(row, path, diagnostics, guess_unreported);
        }
        if (row.line < layout.header_line) {
            table.readTitle(row);
        } else if (row.line == layout.header_line) {
            table.readHeader(row);
        } else {
            table.readRow(row);
        }
    });
    for (scanner.feed(sample); !chunk.empty(); chunk = file.next()) {
        scanner.feed(chunk);
    }
    scanner.finish();
    table.finish();
}

} // namespace civic
