#include "formats/csv/scanner.h"

#include "base/text.h"
#include "formats/files/text_file.h"

#include <algorithm>

namespace civic {
namespace {

constexpr size_t MAX_COLUMNS = 16384; // As in Excel.
// Without strictness, an open quote would swallow rows up to the next quote.
constexpr unsigned char STRICT = CSV_STRICT | CSV_STRICT_FINI;
// Space for the longest allowed cell, its closing quote and one more octet. So if libcsv has to
// enlarge its buffer, the cell is too long.
constexpr size_t BUFFER_OCTETS = MAX_TEXT_OCTETS + 2;

constexpr bool isLineEnd(char c) {
    return c == '\n' || c == '\r';
}

FileError longCell(uint32_t line) {
    return {line, "a cell is longer than the limit of 64 KiB; look for a quote that is not closed"};
}

} // namespace

CsvScanner::CsvScanner(char separator, std::function<void(Row&)> on_row)
    : separator_(separator), on_row_(std::move(on_row)) {
    csv_init(&parser_, STRICT);
    csv_set_delim(&parser_, static_cast<unsigned char>(separator));
    csv_set_blk_size(&parser_, BUFFER_OCTETS);
}

CsvScanner::~CsvScanner() {
    csv_free(&parser_);
}

void CsvScanner::addCell(std::string_view text) {
    row_octets_ += text.size();
    if (text.size() > MAX_TEXT_OCTETS) {
        throw longCell(row_.line);
    }
    if (cells_ == MAX_COLUMNS || row_octets_ > MAX_CSV_ROW_OCTETS) {
        throw FileError(row_.line, "a row is past the limit of 16,384 cells or 4 MiB; check the "
                                   "file's line ends");
    }
    if (cells_ == row_.cells.size()) {
        row_.cells.emplace_back();
    }
    // A column's cells mostly have one length, and copying over the last is cheaper than assigning.
    std::string& cell = row_.cells[cells_++];
    if (cell.size() == text.size()) {
        text.copy(cell.data(), text.size());
    } else {
        cell = text;
    }
    stray_quote_ = false;
}

void CsvScanner::onCell(void* text, size_t length, void* self) {
    auto& scanner = *static_cast<CsvScanner*>(self);
    try { // An exception must not unwind through libcsv's C frames.
        scanner.addCell({static_cast<char*>(text), length});
    } catch (...) {
        scanner.failure_ = std::current_exception();
    }
}

void CsvScanner::onRowEnd(int terminator, void* self) {
    auto& scanner = *static_cast<CsvScanner*>(self);
    scanner.row_ended_ = true;
    scanner.row_.terminated = terminator != -1;
}

void CsvScanner::feed(std::string_view text) {
    // libcsv does not count lines, so it is given one at a time.
    while (!text.empty()) {
        const auto* const end =
            std::find_if(text.begin(), text.end(), [](char c) { return isLineEnd(c); });
        const std::string_view piece = text.substr(0, static_cast<size_t>(end - text.begin()) + 1);
        text.remove_prefix(piece.size());
        const bool starts_row = row_.line == 0 && !trim(piece).empty();
        if (starts_row) {
            row_.line = line_;
        }
        if (starts_row && isLineEnd(last_) && isLineEnd(piece.back()) &&
            piece.back() != separator_ && piece.find('"') == std::string_view::npos) {
            splitPlainRow(piece.substr(0, piece.size() - 1));
        } else {
            parse(piece);
        }
        deliver();
        if (piece.back() == '\r' ||
            (piece.back() == '\n' && !(last_ == '\r' && piece.size() == 1))) {
            ++line_;
        }
        last_ = piece.back();
    }
}

/// Splits a whole row that has no quote in it. Most rows are like that, and need no parser.
void CsvScanner::splitPlainRow(std::string_view text) {
    for (size_t start = 0; start <= text.size();) {
        const size_t end = std::min(text.find(separator_, start), text.size());
        addCell(trim(text.substr(start, end - start)));
        start = end + 1;
    }
    row_ended_ = true;
    row_.terminated = true;
}

void CsvScanner::parse(std::string_view text) {
    while (!text.empty()) {
        const size_t room = std::max(csv_get_buffer_size(&parser_), BUFFER_OCTETS);
        const size_t parsed = csv_parse(&parser_, text.data(), text.size(), onCell, onRowEnd, this);
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (!row_ended_ && csv_get_buffer_size(&parser_) > room) {
            throw longCell(row_.line);
        }
        const size_t last = text.substr(0, parsed).find_last_not_of(" \t");
        after_quote_ = last == std::string_view::npos ? after_quote_ : text[last] == '"';
        text.remove_prefix(parsed);
        if (text.empty()) {
            return;
        }
        if (csv_error(&parser_) != CSV_EPARSE) {
            throw std::bad_alloc();
        }
        // libcsv has stopped with a parse error. It does so for text after a closing quote, which
        // is a real fault, and for a quote in an unquoted cell, which is not.
        if (after_quote_ && !stray_quote_) {
            throw FileError(row_.line,
                            "a quote is not closed, or text follows it; close the quote, "
                            "and write a quote inside a cell as two");
        }
        // A quote in the middle of an unquoted cell (a 19" rack) can only be text.
        stray_quote_ = true;
        csv_set_opts(&parser_, 0);
        csv_parse(&parser_, text.data(), 1, onCell, onRowEnd, this);
        csv_set_opts(&parser_, STRICT);
        text.remove_prefix(1);
    }
}

void CsvScanner::deliver() {
    if (failure_) {
        std::rethrow_exception(failure_);
    }
    if (row_ended_) {
        row_.cells.resize(cells_);
        on_row_(row_);
        cells_ = 0;
        row_.line = 0;
        row_octets_ = 0;
        row_ended_ = false;
    }
}

void CsvScanner::finish() {
    if (csv_fini(&parser_, onCell, onRowEnd, this) != 0) {
        throw FileError(row_.line, "a quote is not closed before the file ends; close it");
    }
    deliver();
}

} // namespace civic
