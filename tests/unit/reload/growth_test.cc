// What loads from input that is large in one way. tests/bench/benchmarks.cc has the times.
#include "reload/large.h"
#include "support.h"

namespace civic::test {
namespace {

TEST(RangesPastTheirLimit, CostOnlyTheirOwnRulesInCsv) {
    // The open quote at the end refuses the file, which spares the test ten million rules.
    const Loaded loaded =
        loadCsv("switch,port,country\n" + numbered(9776, "s@,1-1024,US\n") + "\"");
    EXPECT_THAT(loaded.warnings,
                HasSubstr("a.csv:9777: warning: the port '1-1024' is past the limit"));
    EXPECT_THAT(loaded.errors,
                AllOf(HasSubstr("a.csv:9778: error"), Not(HasSubstr("ten million"))));
}

TEST(RangesPastTheirLimit, RefuseTheirFileBeforeAnyIsExpanded) {
    const std::string start = "<location id='a'>" + civicAddress("<country>US</country>");
    const Loaded loaded = loadFiles(
        {{"a.xml",
          locations(start + numbered(9776, "<port switch='s@' name='1-1024'/>\n") + "</location>")},
         {"b.csv", "switch,port,country\nt,1-3,US\n"}});
    EXPECT_EQ(loaded.errors, "a.xml:9776: error: the port '1-1024' is past the limit of ten "
                             "million ports from ranges in a file; split the file\n");
    EXPECT_THAT(loaded.catalog->portNames(), ElementsAre("1", "2", "3"));
    EXPECT_EQ(loaded.catalog->rules().size(), 3U);
    EXPECT_TRUE(loaded.catalog->isDefaultSuspended());
}

TEST(ThousandsOfLanguages, KeepTheirOrderAndAreKnownInAnySpelling) {
    const std::string rows = "id,parent,lang,country,ROOM,Stadt\n" +
                             numbered(2000, "a,,en-x-@,US,,\n") +
                             "a,,EN-X-1999,,9,\na,,en-Latn-x-20,,2,\na,,en-Cyrl-x-20,,3,\n"
                             "a,,en-x-30,,,Salem\na,,EN-x-30,,,SALEM\nb,a,En-X-1999,,8,\n";
    const Loaded loaded = loadCsv(rows);
    EXPECT_EQ(loaded.payload("a"), "\2US" + tlv(0, "en-x-20") + tlv(28, "2") + tlv(0, "en-x-30") +
                                       tlv(3, "Salem") + tlv(0, "en-x-1999") + tlv(28, "9") +
                                       tlv(0, "en-x-20") + tlv(128, "Cyrl") + tlv(28, "3"));
    EXPECT_EQ(loaded.payload("b"),
              "\2US" + tlv(0, "en-x-30") + tlv(3, "Salem") + tlv(0, "en-x-1999") + tlv(28, "8"));
    EXPECT_THAT(loadCsv(rows + "a,,en-x-1999,,7,\n").errors, HasSubstr("(ROOM differs)"));
}

TEST(ThousandsOfLanguages, InOneXmlLocationAreForgottenByTheNext) {
    const auto location = [](const std::string& id, const std::string& language) {
        return "<location id='" + id + "'>" +
               numbered(1000, "<civicAddress xml:lang='" + language + "-x-@'/>") +
               "<civicAddress><country>US</country><ROOM xml:lang='" + language +
               "-X-900'>1</ROOM></civicAddress></location>";
    };
    const Loaded loaded = loadXml(locations(location("a", "en") + location("b", "de")));
    EXPECT_EQ(loaded.payload("a"), "\2US" + tlv(0, "en-x-900") + tlv(28, "1"));
    EXPECT_EQ(loaded.payload("b"), "\2US" + tlv(0, "de-x-900") + tlv(28, "1"));
}

TEST(ATableForEachSheet, GivesEachItsOwnCellsWithoutReadingTheSharedStringsForEach) {
    Parts parts = workbookOfSheets(20);
    const size_t size = parts["xl/t.xml"].append(100000, ' ').size();
    size_t readings = 0;
    LoadOptions options;
    options.progress = [&, last = uint64_t{0}](auto, uint64_t done, uint64_t total) mutable {
        readings += total == size && done == size && last != size ? 1 : 0;
        last = done;
    };
    const Loaded loaded =
        loadFiles({{"a.xlsx", zipped(parts)},
                   {"b.xml", locations(numbered(20, "<table file='a.xlsx' sheet='s@'>"
                                                    "<constant is='id' value='@'/></table>"))}},
                  options);
    EXPECT_EQ(loaded.errors, "");
    EXPECT_EQ(loaded.payload("0"), "\2US" + tlv(27, "0") + tlv(28, "r0"));
    EXPECT_EQ(loaded.payload("19"), "\2US" + tlv(27, "19") + tlv(28, "r19"));
    EXPECT_EQ(readings, 2U);
}

TEST(ATableForEachSheet, LosesOnlyTheSheetsThatAFaultIsIn) {
    const std::string tables = locations(numbered(4, "<table file='a.xlsx' sheet='s@'/>"));
    Parts parts = workbookOfSheets(4);
    parts["xl/s2.xml"] = "<worksheet>";
    const Loaded one = loadFiles({{"a.xlsx", zipped(parts)}, {"b.xml", tables}});
    EXPECT_THAT(one.errors, HasSubstr("'xl/s2.xml' is not XML"));
    EXPECT_EQ(one.catalog->locations().size(), 3U);

    parts["xl/t.xml"].pop_back();
    const Loaded all = loadFiles({{"a.xlsx", zipped(parts)}, {"b.xml", tables}});
    EXPECT_EQ(std::count(all.errors.begin(), all.errors.end(), '\n'), 4);
    EXPECT_TRUE(all.catalog->locations().empty());
}

TEST(AVeryLongHeader, IsReadWithAnySeparatorAndBelowATitle) {
    const std::string padding = numbered(150, "," + std::string(1000, 'x') + "@");
    for (const char separator : {',', ';', '\t'}) {
        std::string table = "id,country,ROOM" + padding + "\na,US,1" + std::string(150, ',') + "\n";
        std::replace(table.begin(), table.end(), ',', separator);
        for (const std::string title : {"", "Rooms\n", "Building, north\n"}) {
            EXPECT_EQ(loadCsv(title + table).payload("a"), "\2US" + tlv(28, "1")) << title;
        }
    }
}

TEST(AVeryLongHeader, KeepsThousandsOfExtensionsApart) {
    const std::string start = "id,country" + numbered(3000, ",{urn:x}e@");
    const std::string row = "\na,US," + std::string(2998, ',') + "1,2";
    EXPECT_EQ(loadCsv(start + row + "\n").payload("a"),
              "\2US" + tlv(40, "urn:x e2998 1") + tlv(40, "urn:x e2999 2"));
    EXPECT_THAT(loadCsv(start + ",{urn:x}e2999" + row + ",3\n").errors, HasSubstr("'3'"));
}

TEST(AVeryLongHeader, IsRefusedByTheLimitThatItIsPast) {
    EXPECT_THAT(loadCsv("id;country" + numbered(17000, ";column @") + "\n").errors,
                HasSubstr("a.csv:1: error: a row is past the limit of 16,384 cells"));
    EXPECT_THAT(loadCsv("id;country;" + std::string(200000, 'x') + "\n").errors,
                HasSubstr("a.csv:1: error: a cell is longer than the limit of 64 KiB"));
}

} // namespace
} // namespace civic::test
