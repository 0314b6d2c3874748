#include "formats/table/tables.h"

#include "base/text.h"
#include "formats/table/columns.h"

namespace civic::test {

TEST(Headers, AreReadInSixLanguagesAndAnyCase) {
    for (const char* const header :
         {"CIDR;Country*;Zip/Postal Code;Town/City;Street;Street #;Bldg.;Floor No.;Room #",
          "Subnetz;Land;PLZ;Ort;Straße;Haus-Nr.;Gebäude;Stock;Raumnummer",
          "NETZWERK;LAND;POSTLEITZAHL;STADT;STRASSE;NR.;GEBÄUDE;ETAGE;ZIMMER",
          "Sous-réseau;Pays;CP;Ville;Rue;N°;Nom du bâtiment;Étage;N° de salle",
          "Subred;País;Código postal;Ciudad;Calle;Número;Edificio;Planta;Sala",
          "Rete;Paese;CAP;Città;Via;Civico;Edificio;Piano;Stanza",
          "Netwerk;Land;Postcode;Plaats;Straatnaam;Huisnummer;Gebouw;Verdieping;Kamer"}) {
        const Loaded loaded = loadCsv(header + "\n192.0.2.0/24;DE;24103;Kiel;Ring;12;A1;3;301\n"s);
        EXPECT_EQ(servedAt(loaded), "DE A3=Kiel HNO=12 PC=24103 BLD=A1 FLR=3 ROOM=301 RD=Ring");
        EXPECT_EQ(loaded.warnings, "") << header;
    }
}

TEST(Headers, NameSwitchesAndPorts) {
    for (const auto& [header, role] : std::map<std::string, Role>{{"Switch Name", Role::Switch},
                                                                  {"Commutateur", Role::Switch},
                                                                  {"Switch-Port", Role::Port},
                                                                  {"Port #", Role::Port},
                                                                  {"Interfaz", Role::Port},
                                                                  {"first-port", Role::FirstPort},
                                                                  {"style", Role::Style},
                                                                  {"PortID", Role::Invisible},
                                                                  {"Ports", Role::Unknown},
                                                                  {"P/N", Role::Unknown}}) {
        EXPECT_EQ(columnFor(header).role, role) << header;
    }
}

TEST(Headers, WithTwoMeaningsAreSettledByTheTableOrLeftUnread) {
    const auto load = [](const std::string& headers, const std::string& values) {
        return loadCsv("subnet,country,city," + headers + "\n192.0.2.0/24,US,Bend," + values +
                       "\n");
    };
    EXPECT_EQ(servedAt(load("Number,Street", "12,Elm")), "US A3=Bend HNO=12 RD=Elm");
    EXPECT_EQ(servedAt(load("Region", "OR")), "US A1=OR A3=Bend");
    for (const auto& [header, value] :
         std::map<std::string, std::string>{{"Number", "12"},
                                            {"Region", "West"},
                                            {"Address", "192.0.2.7"},
                                            {"Addr", "0000.5e00.5301"},
                                            {"Network", "Voice"},
                                            {"Stock", "4"},
                                            {"Name", "Lobby phone"},
                                            {"Style", "Gothic"}}) {
        const Loaded loaded = load(header, value);
        EXPECT_EQ(servedAt(loaded), "US A3=Bend") << header;
        EXPECT_THAT(loaded.warnings, HasSubstr("'" + header + "' (it can mean more than one"));
    }
    EXPECT_EQ(servedAt(load("Street,Number", "Elm,541-555-0100")), "US A3=Bend RD=Elm");
    EXPECT_EQ(servedAt(loadCsv("No.,street,subnet,country\n1,Elm,192.0.2.0/24,US\n")), "US RD=Elm");
    EXPECT_EQ(servedAt(loadCsv("subnet,country,Land\n192.0.2.0/24,DE,BY\n")), "DE A1=BY");
    EXPECT_EQ(rulesOf(loadCsv("Address,Netmask,country\n192.0.2.0,255.255.255.0,US\n")),
              "subnet 192.0.2.0/24;");
    EXPECT_EQ(rulesOf(loadCsv("Address,Netmask,country\n192.0.2.7,255.255.255.0,US\n")), "");
    EXPECT_EQ(rulesOf(loadCsv("Network,CIDR,country\n192.0.2.0,/25,US\n")), "subnet 192.0.2.0/25;");
    EXPECT_EQ(rulesOf(loadCsv("Network,Subnet,country\n192.0.2.0,255.255.255.0,US\n")),
              "subnet 192.0.2.0/24;");
    EXPECT_EQ(servedAt(load("Address", "phone.example.com")), "US A3=Bend");
    EXPECT_EQ(servedAt(load("Room Name,Room No.", "Atrium,4")), "US A3=Bend ROOM=4");
}

TEST(Headers, LaterInTheFileStartANewTable) {
    for (const size_t filler : {0U, 200U}) {
        std::string text = "id,country,city,floor,room\nhq,US,Bend,,\n";
        for (size_t i = 0; i < filler; ++i) {
            text += "r" + std::to_string(i) + ",US,Bend,1,2\n";
        }
        const Loaded loaded = loadCsv(text + "parent,Network,room,floor\nhq,192.0.2.0/24,14,3\n"
                                             "id,subnet\nhq,198.51.100.0/24\n");
        EXPECT_EQ(servedAt(loaded), "US A3=Bend FLR=3 ROOM=14");
        EXPECT_EQ(servedAt(loaded, "198.51.100.1"), "US A3=Bend");
    }
}

TEST(Headers, MayHaveARowOfGroupsAboveThem) {
    const Loaded loaded = loadCsv("Network,Address,,,Location\nsubnet,country,city,landmark,room\n"
                                  "192.0.2.0/24,US,Bend,Mill,1\n");
    EXPECT_EQ(servedAt(loaded) + loaded.warnings, "US A3=Bend LMK=Mill ROOM=1");
}

TEST(Headers, AreNotSeenInRowsThatHoldTheirWords) {
    const Loaded loaded = loadCsv("id,parent,country,class,room\nsite,,US,,\nbuilding,site,,,\n"
                                  "default,building,US,switch,Room\n");
    EXPECT_EQ(loaded.errors + shown(loaded.payload("default")), "US ROOM=Room");
    EXPECT_EQ(loaded.catalog->locations().size(), 3U);
}

TEST(Headers, AboveTheRichestStartTablesWhoseFaultsAreWarnings) {
    const Loaded loaded = loadCsv("subnet,country,room\n192.0.2.0/24,US,1\nbad,US,2\n"
                                  "198.51.100.0/24,US,3\n203.0.113.0/24,,4\n"
                                  "subnet,country,floor,room\n198.51.100.0/24,US,5,6\n");
    EXPECT_EQ(servedAt(loaded), "US ROOM=1");
    EXPECT_EQ(servedAt(loaded, "198.51.100.1"), "US FLR=5 ROOM=6");
    EXPECT_THAT(loaded.warnings, AllOf(HasSubstr("a.csv:3: warning: the row is skipped"),
                                       HasSubstr("a.csv:4: warning: the rule subnet"),
                                       HasSubstr("a.csv:5: warning: 'a.csv:5' has no country")));
}

TEST(Titles, ThatHoldABuildingOrFloorGetAWarning) {
    const auto warns = [](const std::string& title, const std::string& column = "room") {
        return loadCsv(title + "\nsubnet,country," + column + "\n192.0.2.0/24,US,1\n")
                   .warnings.find("a.csv:1: warning: the title") != std::string::npos;
    };
    for (const char* const title :
         {"Building,West", "3rd floor phones", "Gebäude: Süd", "Elm Hall"}) {
        EXPECT_TRUE(warns(title)) << title;
    }
    EXPECT_FALSE(warns("Voice networks 2026") || warns("Floor plan", "floor"));
}

TEST(Exports, JoinOnTheirOwnKeys) {
    const Loaded loaded =
        loadFiles({{"erls.csv", "operation,erl_id,HNO,RD,A3,country,security_desk\n"
                                "1,west,12,Elm,Bend,US,\n"},
                   {"subnets.csv", "operation,erl_id,subnet\n1,west,192.0.2.0/24\n"}});
    EXPECT_EQ(servedAt(loaded), "US A3=Bend HNO=12 RD=Elm");
    EXPECT_EQ(loaded.warnings, "");
}

TEST(Exports, WhoseKeysRepeatKeepTheirRowsApart) {
    const Loaded loaded = loadFiles(
        {{"a.csv", "ERLName,subnet,country,room\nhq,192.0.2.0/24,US,1\nhq,198.51.100.0/24,US,2\n"},
         {"b.xml", locations("<location id='hq'>" + civicAddress("<country>CA</country>") +
                             "</location>")}});
    EXPECT_EQ(servedAt(loaded) + servedAt(loaded, "198.51.100.1"), "US ROOM=1US ROOM=2");
}

TEST(Exports, MakeRulesOnlyOfTheNetworkObjectsThatAreSubnets) {
    const Loaded loaded = loadCsv("CountryOrRegion,NetworkObjectType,NetworkObjectIdentifier\n"
                                  "US,Subnet,192.0.2.0\nUS,Switch,00-00-5e-00-53-01\n");
    EXPECT_EQ(rulesOf(loaded), "subnet 192.0.2.0;");
    EXPECT_THAT(loaded.warnings, HasSubstr("a.csv:3: warning: the 'Switch'"));
}

TEST(Exports, ThatJoinOnlyByRowNumbersGetAWarning) {
    const auto warnings = [](const std::string& header, const std::string& one,
                             const std::string& two) {
        return loadFiles({{"a.csv", header + ",country\n" + one + ",US\n" + two + ",CA\n"},
                          {"b.csv", header + ",class\n" + one + ",x\n" + two + ",y\n"}})
            .warnings;
    };
    EXPECT_THAT(warnings("ID", "1", "2"), HasSubstr("b.csv:2: warning: the ID '1' joins this row"));
    EXPECT_THAT(warnings("ID", "301", "302") + warnings("LocationId", "1", "2"),
                Not(HasSubstr("row-number-id")));
}

namespace {

constexpr const char* EXPORT = "ID,Block,Site,Floor\n1,192.0.2.0/24,hq,\n2,198.51.100.0/24,hq,2\n";

Loaded described(const std::string& body, const std::string& file = "a.csv") {
    return loadFiles(
        {{"a.csv", EXPORT},
         {"z.xml",
          locations("<location id='hq'><default/>" + civicAddress("<country>US</country>") +
                    "</location>\n<table file='" + file + "'>\n" + body + "</table>")}});
}

} // namespace

TEST(DescribedTables, AreReadOnlyAsDescribed) {
    const Loaded loaded =
        described("<column header='id' is='ignored'/><column header='Block' is='CIDR'/>"
                  "<column header='Site' is='parent'/><constant is='floor' value='0'/>",
                  "./a.csv");
    EXPECT_EQ(servedAt(loaded), "US FLR=0");
    EXPECT_EQ(servedAt(loaded, "198.51.100.1"), "US FLR=2");
    EXPECT_EQ(loaded.catalog->locations().size(), 3U);
    ASSERT_EQ(loaded.catalog->files().size(), 2U);
    EXPECT_TRUE(endsWith(loaded.catalog->files()[1], "/a.csv"));
}

TEST(DescribedTables, AreNotReadAtAllWhenTheDescriptionIsWrong) {
    for (const auto& [body, message] : std::map<std::string, std::string>{
             {"<column header='Net' is='subnet'/>",
              "a.csv:1: error: there is no column 'Net', which z.xml:2 describes, but only 'ID'"},
             {"<column header='Block' is='subnt'/>", "z.xml:3: error: 'subnt' is no column"},
             {"<column heder='Block' is='subnet'/>", "did you mean header?"},
             {"<constant is='country' value=''/>", "<constant> needs is and value"},
             {"<constant is='country' value='Atlantis'/>", "there is no country 'Atlantis'"},
             {"<column header='ID' is='id'/><column header='ID' is='room'/>", "described twice"},
             {"<row/>", "<row> does not belong"},
             {"text", "does not belong in a <table>"},
             {"<", "z.xml:3: error"}}) {
        const Loaded loaded = described(body);
        EXPECT_THAT(loaded.errors, AllOf(HasSubstr(message), Not(HasSubstr("no country,"))));
        EXPECT_LE(loaded.catalog->locations().size(), 1U) << body;
        EXPECT_TRUE(loaded.catalog->isDefaultSuspended()) << body;
    }
    EXPECT_THAT(described("", "gone.csv").errors, HasSubstr("(for the <table> at z.xml:2)"));
    EXPECT_THAT(described("", "z.xml").errors, HasSubstr("this is XML, not a table"));
    EXPECT_THAT(described("", "a.csv' sheet='x").errors, HasSubstr("has no sheets"));
}

TEST(DescribedTables, AreProposedForATableThatCannotBeUsed) {
    EXPECT_THAT(loadCsv("Blok;R&D \"wing\"\n1;2\n").errors,
                AllOf(HasSubstr("the headers found are 'Blok', 'R&D \"wing\"'"),
                      HasSubstr(R"(<table file="a.csv"> <column header="Blok" is="ignored"/> )"
                                R"(<column header="R&#38;D &#34;wing&#34;" is="ignored"/>)")));
    EXPECT_THAT(loadCsv(EXPORT).errors,
                AllOf(HasSubstr("a.csv:2: error: '1' has no country"),
                      HasSubstr(R"(<constant is="country" value=""/> </table>)")));
}

} // namespace civic::test
