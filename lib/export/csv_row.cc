#include "export/csv_row.h"

#include "base/text.h"
#include "formats/table/spreadsheet_text.h"

namespace civic {

std::string csvCell(std::string_view value) {
    std::string cell = guardCell(value);
    if (cell.find_first_of(",;|\"\t\r\n") == std::string::npos) {
        return cell;
    }
    std::string quoted(1, '"');
    for (const char c : cell) {
        quoted.append(c == '"' ? 2 : 1, c);
    }
    return quoted += '"';
}

std::string csvRow(const std::vector<std::string>& values) {
    std::string row;
    for (const std::string& value : values) {
        row += &value == &values.front() ? "" : ",";
        row += csvCell(trim(value));
    }
    return row += '\n';
}

} // namespace civic
