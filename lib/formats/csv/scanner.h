// libcsv behind a small interface: rows with line numbers, within our limits.
#pragma once

#include "formats/table/row.h"

#include <csv.h>

#include <cstdint>
#include <exception>
#include <functional>
#include <string_view>

namespace civic {

constexpr size_t MAX_CSV_ROW_OCTETS = 4U << 20U;

/// Throws FileError for broken quoting and past a limit.
class CsvScanner {
public:
    CsvScanner(char separator, std::function<void(Row&)> on_row);
    CsvScanner(const CsvScanner&) = delete;
    CsvScanner& operator=(const CsvScanner&) = delete;
    ~CsvScanner();

    void feed(std::string_view text);
    void finish();

    /// How many cells have been read of the current row, or of the row in which a fault was found.
    size_t cellsSoFar() const { return cells_; }

private:
    static void onCell(void* text, size_t length, void* self);
    static void onRowEnd(int terminator, void* self);
    void parse(std::string_view text);
    void splitPlainRow(std::string_view text);
    void addCell(std::string_view text);
    void deliver();

    csv_parser parser_{};
    char separator_;
    std::function<void(Row&)> on_row_;
    std::exception_ptr failure_;
    Row row_; ///< Its strings are reused, so only the first `cells_` belong to this row.
    size_t cells_ = 0;
    size_t row_octets_ = 0;
    bool row_ended_ = false;
    uint32_t line_ = 1;
    char last_ = '\n';         ///< The last character that was fed.
    bool after_quote_ = false; ///< Whether the last character parsed, blanks aside, was a quote.
    bool stray_quote_ = false; ///< Whether the open cell is unquoted and holds a quote.
};

} // namespace civic
