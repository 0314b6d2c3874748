// An .xlsx workbook (ECMA-376), read as the rows that one of its sheets shows.
//
//     const Sheet sheet = Workbook(path).read("Voice");
//     sheet.forEachRow([&](Row& row) { ... cellName(column, row.line) ... });
//
// Everything here throws FileError. Its line is the sheet's row, where there is one, and its
// message then names the sheet.
#pragma once

#include "formats/xlsx/archive.h"
#include "formats/xlsx/cell_name.h"
#include "formats/xlsx/contents.h"
#include "formats/xlsx/sheet.h"

#include <map>
#include <optional>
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
    /// not empty. The result has at least one row, and may outlive the workbook. The styles and
    /// strings that the sheets share are read by the first call only.
    Sheet read(std::string_view name = {});

private:
    struct Shared {
        Styles styles;
        std::shared_ptr<const TextPool> strings;
        uint64_t unpacked = 0; ///< Their octets, which count towards each sheet's limit.
    };

    const Shared& shared();
    const SheetEntry& named(std::string_view name) const;
    const SheetEntry& onlyFilled(const Styles& styles, TextPool& texts);

    Archive archive_;
    Contents contents_;
    std::map<std::string_view, const SheetEntry*> by_name_;
    std::optional<Shared> shared_;
    std::optional<FileError> fault_in_shared_;
};

} // namespace civic
