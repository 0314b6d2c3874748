#include "catalog/read.h"

#include "files/find.h"
#include "tables/csv_reader.h"
#include "xml/reader.h"

namespace civic {
namespace {

bool looksLikeXml(std::string_view head) {
    const size_t first = head.find_first_not_of(std::string_view(" \t\r\n\0", 5));
    return first != std::string_view::npos && head[first] == '<';
}

} // namespace

bool readFile(const std::string& path, const std::string& csv_encoding, const LocationSink& sink,
              Diagnostics& diagnostics, const TextFile::Progress& progress) {
    try {
        TextFile file(path, progress);
        if (endingOf(path) == ".xml" || (!isTable(path) && looksLikeXml(file.head()))) {
            readXml(file, path, sink, diagnostics);
        } else {
            readCsv(file, path, csv_encoding, sink, diagnostics);
        }
        return true;
    } catch (const FileError& error) {
        diagnostics.error({path, error.line()}, error.what());
        return false;
    }
}

} // namespace civic
