#include "formats/xlsx/reading.h"

#include <sys/stat.h>

#include <fstream>

namespace civic::test {
namespace {

using ::testing::ThrowsMessage;

Parts oneCell() {
    return workbookWith("<row>" + textCell("first") + "</row>");
}

Parts twoSheets(const std::string& second_state, const std::string& second_cells) {
    Parts parts = oneCell();
    parts["xl/workbook.xml"] = "<workbook><sheets><sheet name='Chart' r:id='c'/>"
                               "<sheet name='Notes' r:id='b' state='" +
                               second_state +
                               "'/><sheet name='Rooms' r:id='a'/></sheets></workbook>";
    parts["xl/b.xml"] =
        "<worksheet><sheetData><row>" + second_cells + "</row></sheetData></worksheet>";
    return parts;
}

/// Rewrites the unpacked size of the sheet, in its own header and in the directory.
std::string declaringSize(std::string zip, const std::string& little_endian) {
    zip.replace(zip.find("xl/a.xml") - 8, 4, little_endian);
    return zip.replace(zip.rfind("xl/a.xml") - 22, 4, little_endian);
}

} // namespace

TEST(Workbook, FindsPrefixedStrictPartsByTheirRelationships) {
    const std::string strict = "Type='http://purl.oclc.org/ooxml/officeDocument/relationships/";
    for (const char* const target : {"../data/a%20b.xml", "/data/a%20b.xml", "./../DATA/a b.xml"}) {
        EXPECT_EQ(
            rowsOf(
                {{"_rels/.rels", "<Relationships><Relationship Id='x' " + strict +
                                     "officeDocument' Target='/book/main.xml'/></Relationships>"},
                 {"book/_rels/main.xml.rels", "<Relationships><Relationship Id='y' " + strict +
                                                  "worksheet' Target='" + target +
                                                  "'/></Relationships>"},
                 {"book/main.xml", "<x:workbook><x:sheets><x:sheet name='a' rel:id='y'/>"
                                   "</x:sheets></x:workbook>"},
                 {"data\\a b.xml",
                  "<x:worksheet xmlns:x='http://purl.oclc.org/ooxml/spreadsheetml/main'>"
                  "<x:sheetData><x:row><x:c><x:v>7</x:v></x:c></x:row></x:sheetData>"
                  "<x:extLst><y:row><y:c><y:v>8</y:v></y:c></y:row></x:extLst></x:worksheet>"}}),
            "1:7 ")
            << target;
    }
}

TEST(Workbook, TakesTheOnlyVisibleSheetThatIsNotEmpty) {
    EXPECT_EQ(rowsOf(twoSheets("visible", "<c s='1'/>" + textCell(" "))), "1:first ");
    EXPECT_EQ(rowsOf(twoSheets("hidden", textCell("second"))), "1:first ");
    EXPECT_EQ(rowsOf(twoSheets("veryHidden", textCell("second"))), "1:first ");
    EXPECT_THAT(rowsOf(twoSheets("visible", textCell("second"))),
                HasSubstr("several sheets that are not empty: 'Notes', 'Rooms'; name one"));
    EXPECT_THAT(rowsOf(workbookWith("")), HasSubstr("no visible sheet holds anything"));
}

TEST(Workbook, TakesANamedSheetOrListsThemAll) {
    const Parts parts = twoSheets("hidden", textCell("second"));
    EXPECT_EQ(rowsOf(parts, "notes"), "1:second ");
    EXPECT_THAT(rowsOf(parts, "Voice"),
                HasSubstr("no sheet 'Voice'; its sheets are 'Notes' (hidden), 'Rooms'"));
    EXPECT_THAT(rowsOf(twoSheets("visible", ""), "Notes"), HasSubstr("sheet 'Notes' is empty"));
}

TEST(Workbook, SaysHowToSaveOtherFormats) {
    const std::string compound = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + std::string(504, '\0');
    const std::map<std::string, std::string> files{
        {"an old .xls workbook", compound},
        {"the workbook is encrypted", compound + "E\0n\0c\0r\0y\0p\0t\0e\0d\0"s},
        {"without a password", zipped(oneCell(), true, "secret")},
        {".ods", zipped({{"mimetype", "application/vnd.oasis.opendocument.spreadsheet"}})},
        {".xlsb", zipped({{"_rels/.rels", relationships({"a officeDocument xl/workbook.bin"})}})},
        {"a ZIP archive that is not", zipped({{"rooms.csv", "id"}})},
        {"if it is CSV", "id,room\n"}};
    for (const auto& [message, octets] : files) {
        EXPECT_THAT(rowsOfFile(octets),
                    AllOf(HasSubstr(message), HasSubstr("save"), HasSubstr(".xlsx")));
    }
    EXPECT_THAT(rowsOfFile(""), HasSubstr("the file is empty"));
}

TEST(Workbook, RefusesADamagedFile) {
    std::string zip = zipped(oneCell(), false);
    EXPECT_THAT(rowsOfFile(zip.substr(0, zip.size() - 30)), HasSubstr("cut short"));
    EXPECT_THAT(rowsOfFile(zip.replace(zip.find("first"), 1, "w")),
                HasSubstr("cannot be unpacked"));

    Parts parts = oneCell();
    parts["xl/a.xml"].pop_back();
    EXPECT_THAT(rowsOf(parts), HasSubstr("'xl/a.xml' is not XML"));
    parts["xl/a.xml"] = "<!DOCTYPE a [<!ENTITY e 'x'>]><a/>";
    EXPECT_THAT(rowsOf(parts), HasSubstr("has a DOCTYPE"));
    parts["xl/A.xml"] = "";
    EXPECT_THAT(rowsOf(parts), HasSubstr("twice"));
    parts = oneCell();
    parts.erase("xl/a.xml");
    EXPECT_THAT(rowsOf(parts), HasSubstr("'xl/a.xml' is missing"));
}

TEST(Workbook, RefusesAPartThatIsTooLargeOrUnderstatesItsSize) {
    const std::string zip = zipped(workbookWith(std::string(200000, ' ')));
    EXPECT_THAT(rowsOfFile(declaringSize(zip, "\1\0\0\x10"s)), HasSubstr("limit of 256 MiB"));
    EXPECT_THAT(rowsOfFile(declaringSize(zip, "\0\1\0\0"s)), HasSubstr("larger than it declares"));
    EXPECT_THAT(rowsOf(workbookWith("<!--" + std::string(5 << 20, ' '))),
                HasSubstr("limit of 4 MiB"));
}

TEST(Workbook, RefusesAPipeAndAFileThatChangesWhileItIsRead) {
    const TemporaryFolder folder(Files{{"a.xlsx", zipped(oneCell())}});
    const std::string pipe = folder.path() + "/pipe.xlsx";
    ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
    EXPECT_THAT([&] { Workbook(pipe).read(); },
                ThrowsMessage<FileError>(HasSubstr("not a regular file")));

    Workbook workbook(folder.path() + "/a.xlsx");
    std::ofstream(folder.path() + "/a.xlsx", std::ios::app) << "more";
    EXPECT_THAT([&] { workbook.read(); },
                ThrowsMessage<FileError>(HasSubstr("changed while it was being read")));
}

} // namespace civic::test
