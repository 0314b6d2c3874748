#include "formats/table/description.h"

#include "base/text.h"
#include "formats/table/spreadsheet_text.h"

namespace civic {
namespace {

constexpr size_t MOST_HEADERS = 60;

std::vector<std::string_view> headersOf(const Row& row) {
    std::vector<std::string_view> headers;
    for (size_t i = 0; i < row.cells.size() && headers.size() < MOST_HEADERS; ++i) {
        if (!trimCell(row.cells[i]).empty()) {
            headers.push_back(trimCell(row.cells[i]));
        }
    }
    return headers;
}

std::string attribute(std::string_view name, std::string_view value) {
    constexpr size_t LONGEST = 255;
    std::string text = " " + std::string(name) + "=\"";
    const std::string shown = collapse(value.substr(0, LONGEST));
    for (size_t offset = 0; offset < shown.size();) {
        const size_t start = offset;
        const char32_t c = nextCharacter(shown, offset);
        const std::string octets = shown.substr(start, offset - start);
        // Write a direction mark as a character reference. Then it cannot reorder the message, and
        // the pasted <table> still matches the header.
        const bool as_reference =
            c == '&' || c == '<' || c == '"' ||
            (printable(octets) != octets && findUnprintable(octets) == std::string_view::npos);
        text += as_reference ? "&#" + std::to_string(uint32_t{c}) + ";" : printable(octets);
    }
    return text + "\"";
}

} // namespace

const TableDescription::Given* TableDescription::find(std::string_view header) const {
    if (columns.empty()) {
        return nullptr;
    }
    const std::string text = collapse(trimCell(header));
    const Given* alike = nullptr;
    for (const Given& given : columns) {
        if (given.text == text) {
            return &given;
        }
        // Letter case and spacing may change from one export to the next. Punctuation counts,
        // though: "Room" is not "Room*".
        const auto marks = [](std::string_view each) {
            return std::count_if(each.begin(), each.end(), [](char c) {
                return c > ' ' && c <= '~' && !isLetter(c) && !isDigit(c) && c != '_' && c != '-';
            });
        };
        if (!text.empty() && marks(given.text) == marks(text) &&
            foldWord(given.text) == foldWord(text)) {
            alike = &given;
        }
    }
    return alike;
}

std::string listCells(const Row& row) {
    std::vector<std::string> quoted;
    for (const std::string_view header : headersOf(row)) {
        quoted.push_back(quote(header));
    }
    return join(quoted, ", ");
}

std::string adviseDescription(std::string_view path, std::string_view sheet, const Row& header) {
    std::string table = "<table" + attribute("file", path.substr(path.rfind('/') + 1)) +
                        (sheet.empty() ? "" : attribute("sheet", sheet)) + ">";
    for (const std::string_view text : headersOf(header)) {
        const Column column = columnFor(text);
        if (column.role == Role::Unknown || column.doubt != Doubt::None) {
            table += " <column" + attribute("header", text) + " is=\"ignored\"/>";
        }
    }
    return "the headers found are " + listCells(header) +
           ". To load the table unedited, complete this and put it in <locations>, in an XML file "
           "beside it: " +
           table + R"( <constant is="country" value=""/> </table>)";
}

} // namespace civic
