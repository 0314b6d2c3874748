#include "base/hex.h"
#include "support.h"

namespace civic::test {
namespace {

// "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext "
const std::string EXT = "75726e3a696574663a706172616d733a786d6c3a6e733a706964663a67656f707269763130"
                        "3a6369766963416464723a65787420";

std::string hexOf(const std::string& body, const std::string& attributes = "") {
    return toHex(loadXml(civicAddress(body, attributes)).payload());
}

} // namespace

TEST(Encode, GivesEachElementItsCatype) {
    const std::map<std::string, std::string> expected{
        {"A1", "01"},    {"A2", "02"},    {"A3", "03"},      {"A4", "04"},   {"A5", "05"},
        {"A6", "06"},    {"PRD", "10"},   {"POD", "11"},     {"STS", "12"},  {"HNO", "13"},
        {"HNS", "14"},   {"LMK", "15"},   {"LOC", "16"},     {"NAM", "17"},  {"PC", "18"},
        {"BLD", "19"},   {"UNIT", "1a"},  {"FLR", "1b"},     {"ROOM", "1c"}, {"PLC", "1d"},
        {"PCN", "1e"},   {"POBOX", "1f"}, {"ADDCODE", "20"}, {"SEAT", "21"}, {"RD", "22"},
        {"RDSEC", "23"}, {"RDBR", "24"},  {"RDSUBBR", "25"}, {"PRM", "26"},  {"POM", "27"}};
    for (const auto& [name, code] : expected) {
        EXPECT_EQ(hexOf("<country>US</country><" + name + ">x</" + name + ">"),
                  "025553" + code + "0178")
            << name;
    }
}

TEST(Encode, GivesRfc6848sMilepostExampleIn157Octets) {
    const std::string hex = hexOf("<country>US</country><A1>CA</A1><A2>Sacramento</A2><RD>I5</RD>"
                                  "<ext:MP>248</ext:MP><ext:PN>22-109-689</ext:PN>",
                                  "xml:lang='en-US'");
    EXPECT_EQ(hex, "025553"                   // The client's location, US
                   "0005656e2d5553"           // en-US
                   "01024341"                 // A1
                   "020a53616372616d656e746f" // A2
                   "22024935"                 // RD
                   "283a" +
                       EXT + "4d5020323438" +                        // MP
                       "2841" + EXT + "504e2032322d3130392d363839"); // PN
    EXPECT_EQ(hex.size(), 2U * 157);
}

TEST(Encode, GivesRfc6848sPrefixExampleIn167Octets) {
    const std::string hex =
        hexOf("<country>US</country><A1>CA</A1><A2>Sacramento</A2><RD>Colorado</RD><HNO>223</HNO>"
              "<ext:STP>Boulevard</ext:STP><ext:HNP>A</ext:HNP>",
              "xml:lang='en-US'");
    EXPECT_EQ(hex, "0255530005656e2d555301024341020a53616372616d656e746f"
                   "1303323233"           // HNO, whose CAtype is below RD's
                   "2208436f6c6f7261646f" // RD
                   "2841" +
                       EXT + "53545020426f756c6576617264" + // STP
                       "2839" + EXT + "484e502041");        // HNP
    EXPECT_EQ(hex.size(), 2U * 167);
}

TEST(Encode, GivesRfc6848sAirportExampleIn302Octets) {
    const std::string payload =
        loadXml(civicAddress("<country>US</country><A1>CA</A1><p:lamp>2471</"
                             "p:lamp><p:pylon>AQ-374-4(c)</p:pylon><a:airport>LAX</a:airport>"
                             "<a:terminal>Tom "
                             "Bradley</a:terminal><a:concourse>G</a:concourse><a:gate>36B</a:gate>",
                             "xml:lang='en-US' xmlns:p='http://postsoftheworld.example.com/ns' "
                             "xmlns:a='http://example.com/airport/5.0'"))
            .payload();
    EXPECT_EQ(payload, "\002US\000\005en-US\001\002CA"
                       "\050\057http://postsoftheworld.example.com/ns lamp 2471"
                       "\050\067http://postsoftheworld.example.com/ns pylon AQ-374-4(c)"
                       "\050\052http://example.com/airport/5.0 airport LAX"
                       "\050\063http://example.com/airport/5.0 terminal Tom Bradley"
                       "\050\052http://example.com/airport/5.0 concourse G"
                       "\050\047http://example.com/airport/5.0 gate 36B"s);
    EXPECT_EQ(payload.size(), 302U);
}

TEST(Encode, MarksEachChangeOfLanguageAndScriptAndSendsPlcOnce) {
    const Loaded loaded = loadXml(locations(
        "<location id='a' what='server'>"
        "<civicAddress xml:lang='sr-Cyrl-RS'><country>RS</country><A3>Ниш</A3></civicAddress>"
        "<civicAddress xml:lang='en'><A3>Nish</A3><PLC>office</PLC></civicAddress>"
        "<civicAddress><A3>Nis</A3></civicAddress></location>"));
    EXPECT_EQ(loaded.payload(), "\0RS"s + tlv(0, "sr-RS") + tlv(128, "Cyrl") + tlv(3, "Ниш") +
                                    tlv(29, "office") + tlv(0, "en") + tlv(128, "Latn") +
                                    tlv(3, "Nish") + tlv(0, "i-default") + tlv(3, "Nis"));
}

TEST(Encode, SendsTheDraftsCatypesOnlyWhenAsked) {
    const Files files{
        {"a.xml",
         civicAddress(
             "<country>CN</country><ext:MP>2</ext:MP><ext:STP>V</ext:STP><ext:PN>1</ext:PN>")}};
    EXPECT_EQ(loadFiles(files).payload(), "\2CN" + ietf("MP 2") + ietf("STP V") + ietf("PN 1"));
    EXPECT_EQ(loadFiles(files, {Dialect::LegacyCatypes, "", nullptr}).payload(),
              "\2CN" + tlv(44, "2") + ietf("STP V") + tlv(43, "1"));
}

TEST(Encode, TakesValuesUpTo255OctetsAndNeverCutsOne) {
    const auto load = [](const std::string& name, const std::string& value) {
        return loadXml(
            civicAddress("<country>FR</country><" + name + ">" + value + "</" + name + ">"));
    };
    EXPECT_EQ(load("LOC", std::string(255, 'x')).payload(), "\2FR\x16\xff" + std::string(255, 'x'));
    EXPECT_EQ(load("ext:PN", std::string(200, '7')).payload().size(), 3U + 2 + 255);
    EXPECT_THAT(load("LOC", std::string(254, 'x') + "é").errors,
                HasSubstr("a.xml:1: error: LOC takes 256 octets"));
    EXPECT_THAT(load("ext:PN", std::string(201, '7')).errors,
                HasSubstr("PN takes 256 octets with its namespace"));
}

TEST(Encode, TakesPayloadsUpTo4096Octets) {
    std::string body = "<country>FR</country>";
    for (int i = 0; i < 15; ++i) {
        body += "<x:e>" + std::string(247, 'x') + "</x:e>";
    }
    EXPECT_EQ(
        loadXml(civicAddress(body + "<LOC>" + std::string(236, 'x') + "</LOC>")).payload().size(),
        4096U);
    EXPECT_THAT(loadXml(civicAddress(body + "<LOC>" + std::string(237, 'x') + "</LOC>")).errors,
                HasSubstr("the limit is 4096"));
}

} // namespace civic::test
