// An .xlsx workbook (ECMA-376), read as the rows that one of its sheets shows.
//
//     const Sheet sheet = Workbook(path).read("Voice");
//     sheet.forEachRow([&](Row& row) { ... cellName(column, row.line) ... });
//
// Everything here throws FileError. Its line is the sheet's row, where there is one, and its
// message then names the sheet.
#pragma once

#include "workbook/archive.h"
#include "workbook/cell_name.h"
#include "workbook/contents.h"
#include "workbook/sheet.h"

#include <string>
#include <string_view>
#include <vector>

namespace civic {

class Workbook {
public:
    /// For .xls, .xlsb, .ods and encrypted files, the error says how to save them.
    explicit Workbook(const std::string& path, TextFile::Progress progress = nullptr);

    /// In the order of their tabs, without those that hold only a chart.
    const std::vector<SheetEntry>& sheets() const { return contents_.sheets; }

    /// The sheet with this name, in any letter case. With no name, the only visible sheet that is
    /// not empty. The result has at least one row, and may outlive the workbook.
    Sheet read(std::string_view name = {});

private:
    const SheetEntry& named(std::string_view name) const;
    const SheetEntry& onlyFilled(const Styles& styles, TextPool& texts);

    Archive archive_;
    Contents contents_;
};

} // namespace civic
