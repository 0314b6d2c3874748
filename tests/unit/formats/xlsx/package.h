// Builds workbooks for the tests and the fuzzer.
#pragma once

#include <map>
#include <string>

namespace civic::test {

/// Names and contents.
using Parts = std::map<std::string, std::string>;

/// A .rels part with one <Relationship> for each "id kind target".
std::string relationships(std::initializer_list<std::string> entries);

/// A workbook with the one sheet "Rooms". It lacks the strings and styles that it refers to.
Parts workbookWith(const std::string& rows, const std::string& after_rows = "");

/// The octets of a ZIP archive.
std::string zipped(const Parts& parts, bool deflate = true, const char* password = nullptr);

} // namespace civic::test
