// Builds large input for the tests and the benchmarks.
#pragma once

#include "formats/xlsx/package.h"

#include <string>
#include <string_view>

namespace civic::test {

/// `pattern` for each number below `count`, with that number in place of each '@'.
inline std::string numbered(size_t count, std::string_view pattern) {
    std::string text;
    for (size_t i = 0; i < count; ++i) {
        for (const char c : pattern) {
            text += c == '@' ? std::to_string(i) : std::string(1, c);
        }
    }
    return text;
}

/// Sheet "s7" has the room "r7" from the shared strings, and the floor 7 of its own.
inline Parts workbookOfSheets(size_t count) {
    Parts parts = workbookWith("");
    parts["xl/workbook.xml"] = "<workbook><sheets>" +
                               numbered(count, "<sheet name='s@' r:id='s@'/>") +
                               "</sheets></workbook>";
    parts["xl/_rels/workbook.xml.rels"] =
        "<Relationships><Relationship Id='t' Type='sharedStrings' Target='t.xml'/>" +
        numbered(count, "<Relationship Id='s@' Type='worksheet' Target='s@.xml'/>") +
        "</Relationships>";
    parts["xl/t.xml"] = "<sst>" + numbered(count, "<si><t>r@</t></si>") + "</sst>";
    for (size_t i = 0; i < count; ++i) {
        const std::string value = "<v>" + std::to_string(i) + "</v></c>";
        parts["xl/s" + std::to_string(i) + ".xml"]
            .append("<worksheet><sheetData><row><c t='str'><v>country</v></c><c t='str'><v>ROOM"
                    "</v></c><c t='str'><v>FLR</v></c></row><row><c t='str'><v>US</v></c><c t='s'>")
            .append(value)
            .append("<c>")
            .append(value)
            .append("</row></sheetData></worksheet>");
    }
    return parts;
}

} // namespace civic::test
