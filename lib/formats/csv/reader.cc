#include "formats/csv/reader.h"

#include "base/text.h"
#include "formats/csv/scanner.h"
#include "formats/table/header.h"
#include "formats/table/table_reader.h"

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
    bool meets_fault = false; ///< With this separator, the sample cannot be read to its end.
    std::exception_ptr fault; ///< If no separator makes a table of the sample, the likeliest cause.
};

/// The separators to try: the one on a "sep=" line, or all the usual ones.
std::string_view separatorsFor(std::string_view sample) {
    const std::string_view line = sample.substr(startsWith(sample, "\"") ? 1 : 0, 5);
    if (line.size() == 5 && equalNoCase(line.substr(0, 4), "sep=")) {
        return line.substr(4);
    }
    return ",;\t|";
}

/// Tries each separator on the sample, and chooses the one that reveals the best header. If none
/// reveals a header, it chooses the one that gives the widest row.
Layout findLayout(std::string_view sample, bool whole_file, const TableDescription& description) {
    Layout best;
    std::pair<size_t, size_t> best_rank;
    std::exception_ptr likeliest_fault;
    size_t cells_before_fault = 0;
    for (const char separator : separatorsFor(sample)) {
        std::vector<Row> rows;
        size_t widest = 0;
        bool meets_fault = false;
        CsvScanner scanner(separator, [&](const Row& row) {
            if (rows.size() < ROWS_TO_TRY && !isBlank(row)) {
                rows.push_back(row);
                widest = std::max(widest, filledCells(row));
            }
        });
        try {
            constexpr size_t STEP = 1024;
            for (size_t i = 0; i < sample.size() && rows.size() < ROWS_TO_TRY; i += STEP) {
                scanner.feed(sample.substr(i, STEP));
            }
            if (whole_file && rows.size() < ROWS_TO_TRY) {
                scanner.finish();
            }
        } catch (const FileError&) {
            // The error may only mean that this is the wrong separator. If the fault is real, it
            // will be met again when the file is read.
            meets_fault = true;
            if (!likeliest_fault || scanner.cellsSoFar() > cells_before_fault) {
                likeliest_fault = std::current_exception();
                cells_before_fault = scanner.cellsSoFar();
            }
        }
        const std::optional<HeaderChoice> header = findHeader(rows, description);
        const auto rank =
            header ? std::pair(header->rank, size_t{0}) : std::pair(size_t{0}, widest);
        if (rank > best_rank) {
            best_rank = rank;
            best = {separator, header ? rows[header->first].line : 0, meets_fault, nullptr};
        }
    }
    if (best_rank.first == 0 && best_rank.second < 2) {
        best.fault = likeliest_fault;
    }
    return best;
}

void warnOfGuess(const Row& row, std::string_view path, Diagnostics& diagnostics, bool& pending) {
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

void readCsv(TextFile& file, const std::string& encoding, const TableSource& source) {
    bool guess_unreported = chooseEncoding(file, encoding);
    std::string sample;
    std::string_view chunk = file.next();
    const auto fill_sample = [&](size_t least) {
        for (; !chunk.empty() && sample.size() <= least; chunk = file.next()) {
            sample += chunk;
        }
    };
    fill_sample(MAX_TEXT_OCTETS);
    if (trim(sample).empty() && chunk.empty()) {
        throw FileError(0, "the file is empty; put a header and rows in it, or remove it");
    }
    Layout layout = findLayout(sample, chunk.empty(), source.description);
    // The header may be longer than the sample. Then the right separator finds no whole row, and
    // each wrong separator finds one cell that is too long. So try again with a larger sample.
    if ((layout.fault || layout.meets_fault) && !chunk.empty()) {
        fill_sample(sample.size() + MAX_CSV_ROW_OCTETS);
        layout = findLayout(sample, chunk.empty(), source.description);
    }
    if (layout.fault) {
        std::rethrow_exception(layout.fault);
    }

    TableReader reader(source);
    CsvScanner scanner(layout.separator, [&](const Row& row) {
        if (guess_unreported && row.line > layout.header_line) {
            warnOfGuess(row, source.label, source.diagnostics, guess_unreported);
        }
        reader.add(row);
    });
    for (scanner.feed(sample); !chunk.empty(); chunk = file.next()) {
        scanner.feed(chunk);
    }
    scanner.finish();
    reader.finish();
}

} // namespace civic
