// libcsv behind a small interface: rows with line numbers, within our limits.
#pragma once

#include <csv.h>

#include <cstdint>
#include <exception>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

struct CsvRow {
    std::vector<std::string> cells;
    uint32_t line = 0;
    bool terminated = true; ///< False for a last row with no line end.
};

/// Throws FileError for broken quoting and past a limit.
class CsvScanner {
public:
    CsvScanner(char separator, std::function<void(CsvRow&)> on_row);
    CsvScanner(const CsvScanner&) = delete;
    CsvScanner& operator=(const CsvScanner&) = delete;
    ~CsvScanner();

    void feed(std::string_view text);
    void finish();

private:
    static void onCell(void* text, size_t length, void* self);
    static void onRowEnd(int terminator, void* self);
    void parse(std::string_view text);
    void deliver();

    csv_parser parser_{};
    std::function<void(CsvRow&)> on_row_;
    std::exception_ptr failure_;
    CsvRow row_;
    size_t row_octets_ = 0;
    bool row_ended_ = false;
    uint32_t line_ = 1;
    bool after_cr_ = false;
};

} // namespace civic
