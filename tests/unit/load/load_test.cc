#include "support.h"

namespace civic::test {
namespace {

const std::string SITE = "<location id='site' what='network-element'><civicAddress "
                         "xml:lang='de'><country>DE</country><A3>Köln</A3><RD>Markt</RD>"
                         "<NAM>Werk</NAM><ext:PN>1</ext:PN></civicAddress><civicAddress "
                         "xml:lang='en'><A3>Cologne</A3><RD>Market</RD>"
                         "<NAM>Works</NAM></civicAddress></location>";

Loaded child(const std::string& body) {
    return loadFiles(
        {{"a.xml", locations("<location id='a' parent='site'>" + body + "</location>")},
         {"z.xml", locations(SITE)}});
}

std::string chain(int parents) {
    std::string text = "id,parent,country\n0,,US\n";
    for (int i = parents; i > 0; --i) {
        text += std::to_string(i) + "," + std::to_string(i - 1) + ",\n";
    }
    return text;
}

} // namespace

TEST(Parents, GiveTheirAddressAndWhatButAnOverrideDropsItsTranslations) {
    EXPECT_EQ(
        child("<civicAddress><RD>Ufer</RD><NAM/><ext:MP>2</ext:MP><FLR>-1</FLR></civicAddress>")
            .payload("a"),
        "\1DE" + tlv(0, "de") + tlv(3, "Köln") + tlv(27, "-1") + tlv(34, "Ufer") + ietf("PN 1") +
            ietf("MP 2") + tlv(0, "en") + tlv(3, "Cologne"));
}

TEST(Parents, LeaveNoStaleOriginalWhenATranslationIsOverridden) {
    EXPECT_EQ(child("<civicAddress xml:lang='EN'><RD>Shore</RD><NAM/></civicAddress><civicAddress "
                    "xml:lang='fr'><A3>Cologne</A3></civicAddress>")
                  .payload("a"),
              "\1DE" + tlv(0, "de") + tlv(3, "Köln") + tlv(23, "Werk") + ietf("PN 1") +
                  tlv(0, "en") + tlv(3, "Cologne") + tlv(34, "Shore") + tlv(0, "fr") +
                  tlv(3, "Cologne"));
}

TEST(Parents, MayBeStandardDocumentsNamedByTheirFiles) {
    const Loaded loaded =
        loadFiles({{"hall.xml", civicAddress("<country>US</country>", "xml:lang='en'")},
                   {"rooms.csv", "id,parent,room\nr,hall,7\n"}});
    EXPECT_EQ(loaded.payload("r"), "\2US" + tlv(0, "en") + tlv(28, "7"));
}

TEST(Parents, GoSixteenDeepAndNoFurther) {
    EXPECT_EQ(loadCsv(chain(16)).payload("16"), "\2US");
    const Loaded deep = loadCsv(chain(20000));
    EXPECT_THAT(deep.errors, HasSubstr("'17' is more than the limit of 16 parents deep"));
    EXPECT_EQ(deep.payload("16") + deep.payload("17") + deep.payload("20000"), "\2US");
}

TEST(Parents, ThatFailAreReportedOnceAndServeNoChild) {
    const Loaded loaded = loadCsv("id,parent,country\nbad,,U.\na,bad,US\nb,a,\nc,gone,US\nd,gone,"
                                  "US\ne,f,US\nf,e,US\ng,g,US\nok,,US\n");
    EXPECT_THAT(
        loaded.errors,
        AllOf(HasSubstr("'bad' has an error, so 2 locations"),
              HasSubstr("a.csv:5: error: the parent 'gone' does not exist (named by 1 more"),
              HasSubstr("the parent 'e' leads back to 'f'"),
              HasSubstr("the parent 'g' leads back to 'g'")));
    for (const Entry& location : loaded.catalog->locations()) {
        EXPECT_EQ(location.payload.empty(), location.id != "ok") << location.id.view();
    }
}

TEST(Ids, AreUniqueAcrossFiles) {
    const Loaded loaded = loadFiles(
        {{"a.xml", civicAddress("<country>US</country>")}, {"b.csv", "id,country\na,US\n"}});
    EXPECT_THAT(loaded.errors, HasSubstr("b.csv:2: error: the id 'a' is already used at a.xml:1"));
    EXPECT_EQ(loaded.payload("a"), "");
}

TEST(AFileCutShort, ContributesNothing) {
    const Loaded loaded =
        loadFiles({{"a.xml", "<locations>" + SITE +
                                 "<location id='b'><subnet>192.0.2.0/24</subnet></location>"},
                   {"c.csv", "id,country\nc,US\n"}});
    EXPECT_EQ(loaded.payload(), "\2US");
    EXPECT_EQ(loaded.catalog->rules().size(), 0U);
}

TEST(Digest, IsEqualExactlyWhenTheResolvedContentIs) {
    const auto digest = [](const std::string& rows) {
        return loadCsv("id,subnet,country,room\n" + rows).catalog->digest();
    };
    const std::string reference = digest("a,192.0.2.0/24,US,1\na,2001:db8::/32,,\nb,,US,2\n");
    EXPECT_EQ(
        reference,
        loadFiles(
            {{"other.xml",
              locations("<location id='a' "
                        "parent='b'><subnet>2001:DB8::/32</subnet><subnet>192.0.2.9/24</subnet>"
                        "<civicAddress><ROOM>1</ROOM></civicAddress></location>")},
             {"b.xml", civicAddress("<ROOM>2</ROOM><country>us</country>")}})
            .catalog->digest());
    for (const char* const rows : {"a,192.0.2.0/24,US,2\na,2001:db8::/32,,\nb,,US,1\n",
                                   "a,192.0.2.0/25,US,1\na,2001:db8::/32,,\nb,,US,2\n",
                                   "a,192.0.2.0/24,US,1\nb,2001:db8::/32,US,2\n",
                                   "a,192.0.2.0/24,US,1\na,2001:db8::/32,,\nc,,US,2\n"}) {
        EXPECT_NE(digest(rows), reference) << rows;
    }
    // Ids that come from the file's name and line do not count.
    EXPECT_EQ(digest(",192.0.2.0/24,US,1\n,::/0,US,2\n"),
              digest("\n,::/0,US,2\n,192.0.2.0/24,US,1\n"));
    EXPECT_NE(digest(",192.0.2.0/24,US,1\n,::/0,US,2\n"),
              digest(",192.0.2.0/24,US,2\n,::/0,US,1\n"));
}

} // namespace civic::test
