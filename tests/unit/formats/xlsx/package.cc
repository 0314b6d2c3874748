#include "formats/xlsx/package.h"

#include "base/text.h"

#include <zip.h>

#include <memory>
#include <stdexcept>

namespace civic::test {

std::string relationships(std::initializer_list<std::string> entries) {
    std::string text = "<Relationships>";
    for (const std::string& entry : entries) {
        const std::vector<std::string_view> words = split(entry, " ");
        text.append("<Relationship Id='")
            .append(words.at(0))
            .append("' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/")
            .append(words.at(1))
            .append("' Target='")
            .append(words.at(2))
            .append("'/>");
    }
    return text + "</Relationships>";
}

Parts workbookWith(const std::string& rows, const std::string& after_rows) {
    return {
        {"_rels/.rels", relationships({"a officeDocument xl/workbook.xml"})},
        {"xl/_rels/workbook.xml.rels",
         relationships({"a worksheet a.xml", "b worksheet b.xml", "c chartsheet c.xml",
                        "s sharedStrings strings.xml", "t styles styles.xml"})},
        {"xl/workbook.xml", "<workbook><sheets><sheet name='Rooms' r:id='a'/></sheets></workbook>"},
        {"xl/a.xml",
         "<worksheet><sheetData>" + rows + "</sheetData>" + after_rows + "</worksheet>"}};
}

std::string zipped(const Parts& parts, bool deflate, const char* password) {
    const auto require = [](bool done) {
        if (!done) {
            throw std::runtime_error("libzip could not write the archive");
        }
    };
    const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> memory(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    zip_t* const zip = zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr);
    require(zip != nullptr);
    zip_source_keep(memory.get());
    for (const auto& [name, content] : parts) {
        const auto index = static_cast<zip_uint64_t>(zip_file_add(
            zip, name.c_str(), zip_source_buffer(zip, content.data(), content.size(), 0), 0));
        require(zip_set_file_compression(zip, index, deflate ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 1) ==
                0);
        require(password == nullptr ||
                zip_file_set_encryption(zip, index, ZIP_EM_AES_128, password) == 0);
    }
    zip_stat_t written;
    require(zip_close(zip) == 0 && zip_source_stat(memory.get(), &written) == 0 &&
            zip_source_open(memory.get()) == 0);
    std::string octets(written.size, '\0');
    require(zip_source_read(memory.get(), octets.data(), octets.size()) >= 0);
    zip_source_close(memory.get());
    return octets;
}

} // namespace civic::test
