// Reads a workbook into text that a test can spell out.
#pragma once

#include "base/text.h"
#include "formats/xlsx/package.h"
#include "formats/xlsx/workbook.h"
#include "support.h"

namespace civic::test {

/// Each row as "7:a|b|c ", with marks for what is hidden, a date or uncomputed. Or the error.
inline std::string rowsOfFile(const std::string& octets, std::string_view sheet = {}) {
    const TemporaryFolder folder(Files{{"a.xlsx", octets}});
    std::string text;
    try {
        Workbook(folder.path() + "/a.xlsx").read(sheet).forEachRow([&](Row& row) {
            for (const size_t column : row.dates) {
                row.cells.at(column) += "(date)";
            }
            for (const size_t column : row.uncomputed) {
                row.cells.at(column) += "(uncomputed)";
            }
            text += std::to_string(row.line) + (row.hidden ? "(hidden):" : ":") +
                    join(row.cells, "|") + " ";
        });
    } catch (const FileError& error) {
        return "error at " + std::to_string(error.line()) + ": " + error.what();
    }
    return text;
}

inline std::string rowsOf(const Parts& parts, std::string_view sheet = {}) {
    return rowsOfFile(zipped(parts), sheet);
}

inline std::string textCell(const std::string& text, const std::string& name = "") {
    return "<c t='inlineStr'" + (name.empty() ? "" : " r='" + name + "'") + "><is><t>" + text +
           "</t></is></c>";
}

inline std::string repeated(const std::string& text, size_t count) {
    std::string result;
    for (size_t i = 0; i < count; ++i) {
        result += text;
    }
    return result;
}

} // namespace civic::test
