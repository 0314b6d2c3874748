#include "base/text.h"
#include "formats/table/spreadsheet_text.h"
#include "support.h"

namespace civic::test {

TEST(Csv, GivesTheSameOctetsHoweverItWasSaved) {
    for (const char* const text :
         {"country,city,street\nDE,Köln,\"Ring, Nord\"\n",
          "Country;CITY;Street\r\nde;Köln;Ring, Nord", "country\tA3\tRD\rDE\tKöln\tRing, Nord\r",
          "country|city|street\nDE|Köln|Ring, Nord\n",
          "sep=:\ncountry:city:street\nDE:Köln:Ring, Nord\n",
          "\xef\xbb\xbf#TYPE "
          "Row\r\n\"Country\",\"City\",\"Street\"\r\n\"DE\",\"Köln\",\"Ring,\r\nNord\"\r\n",
          "Building;;;\n\n;;;\n country ;city;street_name;\nDE ; Köln\u00a0;Ring,  Nord;\n;;;\n\n",
          "country,city,A3,street\n# a note\nDE,Köln,Köln,\"Ring, Nord\"\ncountry,city,A3,street\n",
          "country,city,street\nDE,K\xf6ln,\"Ring, Nord\"\n"}) {
        const Loaded loaded = loadCsv(text);
        EXPECT_EQ(loaded.payload(), "\2DE" + tlv(3, "Köln") + tlv(34, "Ring, Nord")) << text;
        EXPECT_EQ(loaded.errors, "") << text;
    }
}

TEST(Csv, ShowsACellWhenItGuessesTheCodePage) {
    const Files files{{"a.csv", "country,city\nCZ,Brno\nCZ,Plze\xf2\n"}};
    EXPECT_THAT(loadFiles(files).warnings, AllOf(HasSubstr("a.csv:3: warning"),
                                                 HasSubstr("'Plzeò'"), HasSubstr("csv-encoding")));
    const Loaded told = loadFiles(files, {Dialect::Rfc, "windows-1250", nullptr});
    EXPECT_EQ(told.catalog->locations().at(1).payload.octets(), "\2CZ" + tlv(3, "Plzeň"));
    EXPECT_THAT(told.warnings, Not(HasSubstr("guessed-encoding")));
}

TEST(Csv, ReadsCharactersThatStraddleItsChunks) {
    for (size_t padding = 0; padding < 4; ++padding) {
        std::string text = "id,country,city" + std::string(padding, ' ') + "\n";
        for (int i = 0; i < 2000; ++i) {
            text += std::to_string(i) + ",TW,😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀\n";
        }
        const Loaded loaded = loadCsv(text);
        EXPECT_EQ(loaded.errors, "");
        EXPECT_EQ(loaded.catalog->locations().size(), 2000U);
    }
}

TEST(Csv, ReadsTheSkypeHeaders) {
    const Loaded loaded =
        loadCsv("Subnet,Description,Location,CompanyName,HouseNumber,HouseNumberSuffix,"
                "PreDirectional,StreetName,"
                "StreetSuffix,PostDirectional,City,State,PostalCode,Country\n"
                "192.0.2.0,Voice,Lobby,A&B,10,C,N,Elm,St,SW,Lowell,MA,=\"01850\",US\n");
    EXPECT_EQ(loaded.payload(), "\2US" + tlv(1, "MA") + tlv(3, "Lowell") + tlv(16, "N") +
                                    tlv(17, "SW") + tlv(18, "St") + tlv(19, "10") + tlv(20, "C") +
                                    tlv(22, "Lobby") + tlv(23, "A&B") + tlv(24, "01850") +
                                    tlv(34, "Elm"));
    EXPECT_EQ(loaded.warnings, "");
    EXPECT_EQ(Rule::fromKey(loaded.catalog->rules().at(0).key).kind, RuleKind::NetworkStart);
}

TEST(Csv, JoinsTheTwoTeamsTables) {
    const Loaded loaded = loadFiles(
        {{"a-subnets.csv", "Subnet,Description,LocationId\n192.0.2.0,x,L1\n198.51.100.0,y,L1\n"},
         {"places.csv", "CivicAddressId,LocationId,City,CityAlias,StateOrProvince,CountryOrRegion,"
                        "Latitude,Elin\nc,L1,Bend,,OR,US,44,1\n"},
         {"ports.csv", "ChassisID,PortID,LocationId\n00-00-5e-00-53-01,7,L1\n"}});
    EXPECT_EQ(loaded.payload("L1"), "\2US" + tlv(1, "OR") + tlv(3, "Bend"));
    EXPECT_EQ(loaded.catalog->rules().size(), 2U);
    EXPECT_THAT(loaded.warnings,
                HasSubstr("'ChassisID' (an LLDP or Wi-Fi id, which a DHCP server never sees"));
}

TEST(Csv, ReadsTheNenaHeaders) {
    const Loaded loaded = loadCsv("NGUID,Country,Inc_Muni,AddNum_Pre,Add_Number,St_PreTyp,St_"
                                  "PreSep,St_Name,UnitPreTyp,Row_,LocMarker,LSt_Name,ESN\n"
                                  "n,US,Troy,W,5,Avenue,of the,Elms,Apt,B,P7,ELMS,12\n");
    EXPECT_EQ(loaded.payload("n"),
              "\2US" + tlv(3, "Troy") + tlv(19, "5") + tlv(34, "Elms") + ietf("HNP W") +
                  ietf("STP Avenue") + tlv(40, "urn:nena:xml:ns:pidf:nenaCivicAddr STPS of the") +
                  tlv(40, "urn:nena:xml:ns:pidf:nenaCivicAddr2 UNIT_PRETYPE Apt") +
                  tlv(40, "urn:nena:xml:ns:pidf:nenaCivicAddr2 ROW B") + ietf("PN P7"));
    EXPECT_EQ(loaded.warnings, "");
}

TEST(Csv, AddsRulesAndLanguagesFromRowsThatShareAnId) {
    const Loaded loaded =
        loadCsv("id,what,subnet,lang,country,city,{urn:x}Gate\na,network "
                "element,192.0.2.0/24,de,DE,Köln,1\n"
                "a,,2001:db8::/32 198.51.100.0/24,de,DE,Köln,1\na,,,en,,Cologne,\n");
    EXPECT_EQ(loaded.payload(), "\1DE" + tlv(0, "de") + tlv(3, "Köln") + tlv(40, "urn:x Gate 1") +
                                    tlv(0, "en") + tlv(3, "Cologne"));
    EXPECT_EQ(loaded.catalog->rules().size(), 3U);
}

TEST(Csv, NamesAllTheColumnsThatItIgnoresInOneWarning) {
    const Loaded loaded = loadCsv(",country,flor,LOC,BSSID,a,b,c,d,e,PoE\n0,US,1,19\" rack\n");
    EXPECT_THAT(loaded.warnings,
                AllOf(HasSubstr("a.csv:1: warning: these columns are ignored: number 1 (it has no "
                                "heading), 'flor' (did you mean"),
                      HasSubstr("'PoE'"), Not(HasSubstr("BSSID")),
                      HasSubstr("a.csv:2: warning: the row has 4 cells and the header 11")));
    EXPECT_EQ(loaded.catalog->locations().at(0).payload.octets(), "\2US" + tlv(22, "19\" rack"));
}

TEST(Csv, NamesTheLineAndCauseOfEachError) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "the file is empty"},
        {"Anna,Berta\n1,2\n", "there is no header row"},
        {"country,city\r\n\r\nUS,Bend,Suite 4\r\n",
         "a.csv:3: error: the row has 3 cells and the header 2"},
        {"country,LOC\nUS,\"two\nlines\"\nUS,\"open\nUS,x\n",
         "a.csv:4: error: a quote is not closed"},
        {"country,LOC,ROOM\nUS,\"open,1\nUS,\"shut\",2\n", "a.csv:2: error: a quote is not closed"},
        {"country,city,street\nUS,Be", "if it is not cut short"},
        {"country,zip,postal code\nUS,1,2\n", "columns 'zip' and 'postal code' mean the same"},
        {"id,country,room\na,US,1\na,US,2\n",
         "a.csv:3: error: 'a' has another address in its rows from a.csv:2 (ROOM differs)"},
        {"id,country\na,US\na,CA\n", "(country differs)"},
        {"id,parent\na,b\na,c\n", "has the parent 'c' here and 'b'"},
        {"country,room\nUS,#N/A\n", "the spreadsheet error '#N/A'"},
        {"country,room\nUS,a\1\n", "control or damaged character"},
        {"country,default\nUS,perhaps\n", "default is 'perhaps'"},
        {"country,{urn:x}a b\nUS,1\n", "is not an XML name"},
        {"country,city\nDE,Köln\nDE,K\xf6ln\n",
         "a.csv:3: error: this line is not UTF-8, but other text"},
        {"country,city\nDE,K\x81ln\n", "a.csv:2: error: this line is not valid windows-1252"},
        {"PK\3\4zip", "Save As > CSV UTF-8"},
        {"country,LOC\nUS," + std::string(65537, 'x') + "\n", "limit of 64 KiB"},
    };
    for (const auto& [text, message] : cases) {
        const Loaded loaded = loadCsv(text);
        EXPECT_THAT(loaded.errors, HasSubstr(message)) << text.substr(0, 80);
        for (const Entry& location : loaded.catalog->locations()) {
            EXPECT_EQ(location.payload.octets(), "") << text.substr(0, 80);
        }
    }
}

TEST(Csv, SendsANumberThatASpreadsheetRewroteButWarnsOfIt) {
    const auto warns = [](const std::string& column, const std::string& value) {
        const Loaded loaded = loadCsv("country;" + column + "\nUS;" + value + "\n");
        EXPECT_TRUE(endsWith(loaded.payload(), value));
        return loaded.warnings.find("[reformatted-number]") != std::string::npos;
    };
    for (const char* const value :
         {"80331.0", "8.0331E+04", "80,331", "80.331", "80\u00a0331", "(1)", "1-", "NaN", "n/a",
          "3-Jan", "Dec-14", "01. Mrz", "1/3/2024", "01.03.2024", "2024-03-01"}) {
        EXPECT_TRUE(warns("zip", value)) << value;
    }
    EXPECT_FALSE(warns("zip", "01970-1234") || warns("zip", "114 55") || warns("room", "2.014") ||
                 warns("MP", "199.0") || warns("floor", "-1") || warns("HNO", "3-5") ||
                 warns("city", "Nan") || warns("room", "1.2.14") || warns("PN", "22-109-689") ||
                 warns("street", "3. Mai Platz"));
}

TEST(Csv, KeepsFormulasAsTextButLeavesABasementAlone) {
    for (const auto& [value, cell] :
         std::map<std::string, std::string>{{"=1+1", "'=1+1"},
                                            {"+49", "'+49"},
                                            {"-x", "'-x"},
                                            {"@a", "'@a"},
                                            {"'=1", "''=1"},
                                            {"-1", "-1"},
                                            {"#N/A", "'#N/A"},
                                            {"#12", "#12"},
                                            {"# 12", "'# 12"},
                                            {"<Null>", "'<Null>"},
                                            {"\u00a0b", "'\u00a0b'"},
                                            {"=b\u00a0", "'=b\u00a0'"},
                                            {"'\u00a0'", "''\u00a0''"},
                                            {"'s-Gravenhage", "'s-Gravenhage"}}) {
        EXPECT_EQ(guardCell(value), cell);
        EXPECT_EQ(cellValue(cell), value);
    }
}

} // namespace civic::test
