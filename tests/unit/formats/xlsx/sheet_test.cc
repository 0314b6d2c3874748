#include "formats/xlsx/reading.h"

namespace civic::test {
namespace {

std::string oneRow(const std::string& cells) {
    return rowsOf(workbookWith("<row>" + cells + "</row>"));
}

std::string merged(const std::string& rows, std::initializer_list<std::string> ranges) {
    std::string merges;
    for (const std::string& range : ranges) {
        merges += "<mergeCell ref='" + range + "'/>";
    }
    return rowsOf(workbookWith(rows, "<mergeCells>" + merges + "</mergeCells>"));
}

} // namespace

TEST(CellName, CountsColumnsInLetters) {
    EXPECT_EQ(cellName(2, 7), "C7");
    EXPECT_EQ(cellName(26, 1), "AA1");
    EXPECT_EQ(cellName(16383, 1048576), "XFD1048576");
    EXPECT_EQ(parseCellName("$ab$12"), (CellPosition{12, 27}));
    for (const char* const name : {"", "A", "7", "A0", "A1B", "XFE1", "A1048577", "A4294967297"}) {
        EXPECT_FALSE(parseCellName(name)) << name;
    }
}

TEST(Sheet, ReadsSharedInlineAndRichStringsWithoutPhoneticRuns) {
    const std::string rich = "<r><rPr><b/></rPr><t>North</t></r>\n<r><t> Hall</t></r>"
                             "<rPh><t>nawth</t></rPh>";
    Parts parts =
        workbookWith("<row><c t='s'><v>2</v></c><c t='s'><v>1</v></c><c t='s'><v>0</v></c>"
                     "<c t='inlineStr'><is>" +
                     rich + "</is></c></row>");
    parts["xl/strings.xml"] = "<sst><si><t>R&amp;D</t></si><si/><si>" + rich + "</si></sst>";
    EXPECT_EQ(rowsOf(parts), "1:North Hall||R&D|North Hall ");
}

TEST(Sheet, DecodesEscapesOnce) {
    EXPECT_EQ(oneRow(textCell("a_x000D_b_x00e9_") + textCell("_x005F_x0041_") +
                     textCell("_xD842__xDFB7_") + textCell("_xD842_") + textCell("_x12_ _x00G1_")),
              "1:a\rbé|_x0041_|𠮷|\xef\xbf\xbd|_x12_ _x00G1_ ");
}

TEST(Sheet, ReadsEachTypeOfValue) {
    EXPECT_EQ(oneRow("<c t='b'><v>1</v></c><c t='b'><v>0</v></c><c t='e'><v>#N/A</v></c>"
                     "<c><v>1.1000000000000001</v></c><c t='n'><v>3.0E2</v></c>"
                     "<c t='d'><v>2024-03-14</v></c>"),
              "1:TRUE|FALSE|#N/A|1.1|300|2024-03-14(date) ");
}

TEST(Sheet, TakesAFormulasStoredValueAndMarksOneThatHasNone) {
    Parts parts = workbookWith("<row><c><f>1-1</f><v>0</v></c><c t='str'><f>X</f><v>B-2</v></c>"
                               "<c t='str'><f>X</f><v/></c><c><f>X</f><v/></c>"
                               "<c t='str'><f>X</f></c></row>");
    EXPECT_EQ(rowsOf(parts), "1:0|B-2||(uncomputed)|(uncomputed) ");
    parts["xl/workbook.xml"] = "<workbook><sheets><sheet name='a' r:id='a'/></sheets>"
                               "<calcPr fullCalcOnLoad='1'/></workbook>";
    EXPECT_EQ(rowsOf(parts), "1:(uncomputed)|B-2||(uncomputed)|(uncomputed) ");
}

TEST(Sheet, ShowsNumbersInTheirCellsFormats) {
    Parts parts = workbookWith("<row><c s='1'><v>1970</v></c><c s='2'><v>1.1</v></c>"
                               "<c s='3'><v>366</v></c><c><v>7</v></c></row>");
    parts["xl/styles.xml"] =
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts>"
        "<cellStyleXfs><xf numFmtId='9'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='164'/>"
        "<mc:AlternateContent><mc:Choice><xf numFmtId='9'/></mc:Choice><mc:Fallback>"
        "<xf numFmtId='2'/></mc:Fallback></mc:AlternateContent><xf numFmtId='14'/></cellXfs>"
        "<dxfs><dxf><numFmt numFmtId='164' formatCode='0%'/></dxf></dxfs></styleSheet>";
    EXPECT_EQ(rowsOf(parts), "1:01970|1.10|1900-12-31(date)|7 ");
    parts["xl/workbook.xml"] = "<workbook><workbookPr date1904='true'/><sheets>"
                               "<sheet name='a' r:id='a'/></sheets></workbook>";
    EXPECT_EQ(rowsOf(parts), "1:01970|1.10|1905-01-01(date)|7 ");
    parts.erase("xl/styles.xml");
    EXPECT_EQ(rowsOf(parts), "1:1970|1.1|366|7 ");
}

TEST(Sheet, PlacesSparseCellsAndThoseWithoutAName) {
    EXPECT_EQ(rowsOf(workbookWith("<row r='3'>" + textCell("a", "B3") + "<c/>" + textCell("b") +
                                  "</row><row hidden='1'>" + textCell("c") +
                                  "</row><row r='6'><c r='Z6' s='1'/>" + textCell(" ") +
                                  "</row><row>" + textCell("d", "C9") + "</row>")),
              "3:|a||b 4(hidden):c||| 9:||d| ");
}

TEST(Sheet, RepeatsAMergedValueDownItsRowsButNotAcrossItsColumns) {
    const std::string rows = "<row>" + textCell("Title") + "</row><row r='3'>" + textCell("Hall") +
                             "<c t='d'><v>3</v></c>" + textCell("301") + "</row><row>" +
                             textCell("covered") + textCell("302", "C4") + "</row><row>" +
                             textCell("covered") + "</row><row>" + textCell("1", "C6") +
                             "</row><row>" + textCell("2", "C7") + "</row>";
    EXPECT_EQ(merged(rows, {"B3:B4", "A1:C2", "A3:A6", "B3:B4", "E6:F7"}),
              "1:Title 3:Hall|3(date)|301 4:Hall|3(date)|302 6:Hall||1 7:||2 ");
    EXPECT_THAT(merged(rows, {"A3:B4", "B4:B6"}), HasSubstr("cell B4 is merged twice"));
}

TEST(Sheet, NamesTheCellThatIsDamaged) {
    EXPECT_THAT(oneRow("<c r='C7' t='s'><v>0</v></c>"),
                AllOf(HasSubstr("error at 7: "),
                      HasSubstr("sheet 'Rooms', cell C7 refers to a text that is missing")));
    EXPECT_THAT(oneRow("<c><v>12a</v></c>"), HasSubstr("cell A1 should hold a number, not '12a'"));
    EXPECT_THAT(oneRow("<c><v>inf</v></c>"), HasSubstr("should hold a number"));
    EXPECT_THAT(oneRow("<c t='x'/>"), HasSubstr("cell A1 has the unknown type 'x'"));
    EXPECT_THAT(oneRow(textCell("a", "B1") + textCell("b", "B1")), HasSubstr("B1 is repeated"));
}

TEST(Sheet, RefusesWhatIsPastALimit) {
    EXPECT_THAT(rowsOf(workbookWith("<row r='1048577'/>")), HasSubstr("limit of 1,048,576 rows"));
    EXPECT_THAT(oneRow("<c r='XFD1'/><c/>"), HasSubstr("refers to 'XFE1'"));
    EXPECT_THAT(oneRow(textCell(std::string(65537, 'a'))),
                HasSubstr("A1 is longer than the limit"));
    EXPECT_THAT(oneRow(textCell(std::string(300000, 'a'))), HasSubstr("limit of 64 KiB"));
    EXPECT_THAT(merged("<row>" + textCell("a") + "</row>", {"A1:XFD1048576"}),
                HasSubstr("16 million cells"));
    EXPECT_THAT(oneRow(repeated("<a>", 70)), HasSubstr("limit of 64 levels"));

    Parts parts = workbookWith("<row>" + repeated("<c t='s'><v>0</v></c>", 70) + "</row>");
    parts["xl/strings.xml"] = "<sst><si><t>" + std::string(65536, 'a') + "</t></si></sst>";
    EXPECT_THAT(rowsOf(parts), HasSubstr("4 MiB for a row"));
}

} // namespace civic::test
