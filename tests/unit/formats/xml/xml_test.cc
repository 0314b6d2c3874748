#include "support.h"

namespace civic::test {
namespace {

const std::string KIEL = "\2DE" + tlv(3, "Kiel");

std::string town(const std::string& name) {
    return civicAddress("<country>DE</country><A3>" + name + "</A3>");
}

std::string component(const std::string& name, const std::string& info) {
    return "<" + name + "><status><geopriv><location-info>" + info +
           "</location-info></geopriv></status></" + name + ">";
}

std::string pidf(const std::string& body) {
    return "<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='pres:a@example.com'>" + body +
           "</presence>";
}

std::string repeated(const std::string& text, size_t times) {
    std::string result;
    while (times-- > 0) {
        result += text;
    }
    return result;
}

} // namespace

TEST(Xml, GivesTheSameOctetsForEveryOrdinarySpelling) {
    for (
        const std::string& text :
        {town("Kiel"), town("\n K&#105;el&#x20;"), town("<![CDATA[Ki]]><!-- c -->el"),
         "<civicaddress><a3>Kiel</a3><COUNTRY> de </COUNTRY><PRD/><HNS> </HNS></civicaddress>"s,
         "<c:civicAddress xmlns:c=' urn:ietf:params:xml:ns:pidf:geopriv10:civicLoc'><c:country>DE</c:country><c:A3>Kiel</c:A3></c:civicAddress>"s,
         "\n  <?xml version='1.0' encoding='utf-16'?>" + town("Kiel"),
         "\xef\xbb\xbf" + town("Kiel"), pidf(component("tuple", town("Kiel"))),
         "<findService xmlns='urn:ietf:params:xml:ns:lost1'><location profile='civic'>" +
             town("Kiel") + "</location></findService>",
         "<Locations version='1.0'><Location ID='a'>" + town("Kiel") + "</Location></Locations>"}) {
        const Loaded loaded = loadXml(text);
        EXPECT_EQ(loaded.payload("a"), KIEL) << text;
        EXPECT_EQ(loaded.errors, "") << text;
    }
}

TEST(Xml, FollowsAMarkOrADeclaredCodePage) {
    const auto wide = [](const std::string& latin1, bool big) {
        std::string result;
        for (const char c : latin1) {
            result += big ? std::string{'\0', c} : std::string{c, '\0'};
        }
        return result;
    };
    for (const std::string& text :
         {"\xff\xfe" + wide(town("K\xf6ln"), false), "\xfe\xff" + wide(town("K\xf6ln"), true),
          wide(town("K\xf6ln"), false),
          "<?xml version='1.0' encoding='ISO-8859-1'?>" + town("K\xf6ln")}) {
        EXPECT_EQ(loadXml(text).payload(), "\2DE" + tlv(3, "Köln"));
    }
    EXPECT_EQ(loadXml("<?xml version='1.0' encoding='windows-1250'?>" + town("Plze\xf2")).payload(),
              "\2DE" + tlv(3, "Plzeň"));
}

TEST(Xml, NeverGuessesAnEncoding) {
    EXPECT_THAT(loadXml("\n\n" + town("K\xf6ln")).errors,
                HasSubstr("a.xml:3: error: this line is not UTF-8"));
    EXPECT_THAT(loadXml("<?xml version='1.0' encoding='windows-1252'?>" + town("Köln")).errors,
                HasSubstr("but holds UTF-8"));
    EXPECT_THAT(loadXml("<?xml version='1.0' encoding='klingon'?>" + town("x")).errors,
                HasSubstr("'klingon' is unknown"));
}

TEST(Xml, InheritsXmlLangAndTakesItFromAnElement) {
    const Loaded loaded =
        loadXml("<locations xml:lang='de'><location id='a'>" +
                civicAddress("<country>DE</country><A3 xml:lang='en'>Cologne</A3><A3>Köln</A3>") +
                "</location></locations>");
    EXPECT_EQ(loaded.payload(),
              "\2DE" + tlv(0, "de") + tlv(3, "Köln") + tlv(0, "en") + tlv(3, "Cologne"));
}

TEST(Pidf, PrefersTheFirstDeviceThenATupleThenAPerson) {
    const std::string faulty = component("person", civicAddress("<ROMM>1</ROMM>"));
    const Loaded loaded =
        loadXml(pidf(faulty + component("tuple", town("Bonn")) + component("device", town("Kiel")) +
                     component("device", town("Ulm"))));
    EXPECT_EQ(loaded.payload(), KIEL);
    EXPECT_EQ(loaded.errors, "");
    EXPECT_THAT(loaded.warnings, HasSubstr("several locations"));
    EXPECT_EQ(loadXml(pidf(faulty + component("tuple", town("Kiel")))).payload(), KIEL);
}

TEST(Pidf, TakesTranslationsButNotAReferencePoint) {
    const std::string reference = "<relative-location><reference>" +
                                  civicAddress("<LMK>Door</LMK>") +
                                  "</reference></relative-location>";
    EXPECT_EQ(loadXml(pidf(component("tuple", town("Kiel") + reference +
                                                  civicAddress("<A3>Kil</A3>", "xml:lang='sv'"))))
                  .payload(),
              KIEL + tlv(0, "sv") + tlv(3, "Kil"));
}

TEST(Xml, WarnsOfWhatItChangesOrLeavesOut) {
    const Loaded loaded = loadXml(civicAddress(
        "<country>DE</country>\n<PN>1</PN>\n<x:a><x:b>2</x:b></x:a>\n<x:c unit='m'>3</x:c>\n"
        "<ext:mp>4</ext:mp><ext:PNN>5</ext:PNN>"));
    EXPECT_EQ(loaded.payload(), "\2DE" + ietf("PN 1") + ietf("MP 4") + ietf("PNN 5"));
    EXPECT_THAT(
        loaded.warnings,
        AllOf(HasSubstr("a.xml:2: warning: PN is an extension"),
              HasSubstr("a.xml:3: warning: the extension {urn:x}a has child"),
              HasSubstr("a.xml:4: warning: the extension {urn:x}c has the attribute 'unit'"),
              HasSubstr("[unknown-extension]")));
}

TEST(Xml, NamesTheLineCauseAndFixOfEachError) {
    const auto in = [](const std::string& body) {
        return locations("<location id='a'>" + town("Kiel") + "\n" + body + "</location>");
    };
    const std::vector<std::pair<std::string, std::string>> cases{
        {civicAddress("<country>US</country>\n<FLRR>1</FLRR>"),
         ":2: error: 'FLRR' is not a civic address element; did you mean FLR?"},
        {civicAddress("<country>US</country><RD>a</RD>\n<RD>b</RD>"),
         ":2: error: RD is both 'a' and 'b'"},
        {civicAddress("<country>US</country><city>Bend</city>"), "did you mean A3?"},
        {civicAddress("<country>USA</country>"), "country 'USA' is not a two-letter code"},
        {civicAddress("<A3>Kiel</A3>"), "has no country"},
        {civicAddress("<country>US</country>Main St"), "'Main St' is outside any element"},
        {civicAddress("<country>US</country><RD><b>a</b></RD>"), "RD has child elements"},
        {civicAddress("<country>US</country><e xmlns='mine'>a</e>"), "'mine' is not a URI"},
        {civicAddress("<country>US</country>", "xml:lang='German'"),
         "'German' is not a language tag"},
        {"<civicAddress xmlns='urn:typo'><country>US</country></civicAddress>",
         "unknown namespace 'urn:typo'"},
        {"<civicAddress>\n<country>US</Country>",
         ":2: error: mismatched tag; close <country> from line 2"},
        {"<civicAddress>\n<ext:PN>1</ext:PN></civicAddress>",
         ":2: error: a namespace prefix is not declared"},
        {"<civicAddress><country>US</country>", "is it cut short?"},
        {"<!DOCTYPE a [<!ENTITY e 'x'>]><a/>", "DOCTYPE"},
        {" \n", "the file is empty"},
        {"<findServiceResponse><mapping><serviceBoundary>" + town("Kiel") +
             "</serviceBoundary></mapping></findServiceResponse>",
         "no address of a device"},
        {"<locations version='2'/>", "the file is version '2'; upgrade"},
        {locations("<location>" + town("Kiel") + "</location>"), "has no id"},
        {locations("<location id='a' parnet='b'/>"), "did you mean parent?"},
        {locations("<location id='a' what='phone'>" + town("Kiel") + "</location>"),
         "what is 'phone'"},
        {in("<subnett>192.0.2.0/24</subnett>"),
         ":2: error: <subnett> does not belong in <location>; did you mean subnet?"},
        {in("<subnet>192.0.2.0/33</subnet>"), ":2: error: subnet '192.0.2.0/33' is not a prefix"},
        {in("<ROOM>1</ROOM>"), "put it inside <civicAddress>"},
        {in("<port remote-id='a'/>"), "<port> has no circuit-id"},
        {in("<port circuit-id='1' remoteid='a'/>"), "did you mean remote-id?"},
        {in("<port circuit-id='1' remote-id=''/>"), "remote-id '' is not 1 to 255 octets"},
        {in("<port circuit-id='0x123'/>"), "two digits for each octet"},
        {in("<switch/>"), "names no switch"},
        {in("<client hw-address='00:11:22'/>"), "is not a hardware address"},
        {in("<default>no</default>"), "the text 'no' does not belong here"},
    };
    for (const auto& [text, message] : cases) {
        const Loaded loaded = loadXml(text);
        EXPECT_THAT(loaded.errors, HasSubstr(message)) << text;
        for (const Entry& location : loaded.catalog->locations()) {
            EXPECT_EQ(location.payload.octets(), "") << text;
        }
    }
}

TEST(Xml, TakesDocumentsRightUpToItsLimits) {
    const auto nested = [](size_t levels) {
        return civicAddress("<country>DE</country><A3>Kiel</A3>" + repeated("<x:a>", levels - 1) +
                            repeated("</x:a>", levels - 1));
    };
    EXPECT_EQ(loadXml(nested(64)).payload(), KIEL);
    EXPECT_THAT(loadXml(nested(65)).errors, HasSubstr("limit of 64 levels"));
    EXPECT_EQ(loadXml(town("Kiel" + std::string(65532, ' '))).payload(), KIEL);
    EXPECT_THAT(loadXml(town("Kiel" + std::string(65533, ' '))).errors,
                HasSubstr("limit of 64 KiB"));
    EXPECT_EQ(loadXml(town("Kiel<!--" + std::string(1000000, 'x') + "-->")).payload(), KIEL);
}

} // namespace civic::test
