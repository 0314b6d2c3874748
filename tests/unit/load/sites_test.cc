#include "asking.h"
#include "base/hex.h"
#include "base/text.h"
#include "export/pidf_lo.h"
#include "geo/position_text.h"

namespace civic::test {
namespace {

const std::string PIER =
    "<location id='pier' elin='+61 2 5550 0100'><coordinates latitude='-33.85701' "
    "longitude='151.2152' radius='20' altitude='4.5'/>"
    "<civicAddress xml:lang='en'><country>AU</country><A3>Sydney</A3><BLD>Pier</BLD></civicAddress>"
    "<civicAddress xml:lang='de'><BLD>Kai</BLD></civicAddress></location>";

std::string siteOf(const Loaded& loaded, const std::string& id) {
    const Site& site =
        loaded.catalog->siteOf(loaded.catalog->locations().at(loaded.catalog->findLocation(id)));
    return (site.position ? oneLine(*site.position) : "nowhere") +
           (site.elin.empty() ? "" : " #" + site.elin);
}

Loaded pidf(const std::string& shape, const std::string& other_tuple = "") {
    return loadXml("<presence xmlns:gml='http://www.opengis.net/gml'><tuple><location-info>" +
                   shape + civicAddress("<country>US</country>") +
                   "</location-info></tuple><tuple><location-info>" + other_tuple +
                   "</location-info></tuple></presence>");
}

const std::string FLAT = " srsName='urn:ogc:def:crs:EPSG::4326'>";
const std::string POINT = "<gml:Point" + FLAT + "<gml:pos>38.5449 -121.7405</gml:pos></gml:Point>";

} // namespace

TEST(Site, IsInheritedOnlyIndoorsAndLosesItsAltitudeOnAnotherFloor) {
    const std::string whole = "-33.85701, 151.2152 within 20 m, altitude 4.5 m #61255500100";
    for (const auto& [address, expected] :
         Files{{"><ROOM>1</ROOM><SEAT>2</SEAT><NAM>Co</NAM>", whole},
               {"><country>AU</country><A3>Sydney</A3>", whole},
               {" xml:lang='fr'><BLD>Quai</BLD>", whole},
               {"><FLR>2</FLR>", "-33.85701, 151.2152 within 20 m #61255500100"},
               {"><BLD>Shed</BLD>", "nowhere"},
               {"><BLD/>", "nowhere"},
               {"><HNO>2</HNO>", "nowhere"},
               {"><ext:PN>7</ext:PN>", "nowhere"},
               {"><country>NZ</country>", "nowhere"},
               {" xml:lang='de'><BLD>Schuppen</BLD>", "nowhere"},
               {" xml:lang='fr'><RD>Rue</RD>", "nowhere"}}) {
        const Loaded loaded =
            loadXml(locations(PIER + "<location id='a' parent='pier'><civicAddress" + address +
                              "</civicAddress></location><location id='b' parent='a'/>"));
        EXPECT_EQ(loaded.errors, "");
        EXPECT_EQ(siteOf(loaded, "a"), expected) << address;
        EXPECT_EQ(siteOf(loaded, "b"), expected) << address;
    }
}

TEST(Site, WithAFaultIsAnErrorInOurXmlAndAWarningInATable) {
    for (const auto& [body, fault] : Files{
             {"<coordinates latitude='1'/>", "no longitude"},
             {"<coordinates latitude='0' longitude='0'/>", "0, 0"},
             {"<coordinates latitude='1' longitude='1' datum='NAD83'/>", "no attribute 'datum'"},
             {"<coordinates latitude='1' longitude='1'/><coordinates latitude='1' longitude='1'/>",
              "twice"}}) {
        const Loaded loaded = loadXml(locations(place("a", body)));
        EXPECT_THAT(loaded.errors, HasSubstr(fault));
        EXPECT_EQ(loaded.payload(), "");
    }
    for (const std::string cells :
         {"38.5,,", "0,0,", "north,west,", "#N/A,1,", ",,ask IT", ",,5.30556E+09"}) {
        const Loaded loaded = loadCsv("id,country,Lat,Lng,ELIN\na,US," + cells + "\n");
        EXPECT_EQ(loaded.errors, "") << cells;
        EXPECT_THAT(loaded.warnings, HasSubstr("[unused-")) << cells;
        EXPECT_EQ(loaded.catalog->digest(), loadCsv("id,country\na,US\n").catalog->digest())
            << cells;
    }
}

TEST(Site, JoinsTheRowsOfOneIdUnlessTheyDisagree) {
    const Loaded loaded = loadCsv(
        "id;country;Latitude;Lon;elin\na;US;38,5449 N;121°44'25.8\"W;\na;;;;(530) 555-0100\n"
        "b;US;38.1234;-121.1234;1\nb;;38.4321;-121.1234;2\n");
    EXPECT_EQ(siteOf(loaded, "a"), "38.5449, -121.7405 #5305550100");
    EXPECT_EQ(siteOf(loaded, "b"), "nowhere");
    EXPECT_THAT(
        loaded.warnings,
        HasSubstr("a.csv:5: warning: the rows of 'b' from a.csv:4 disagree on the coordinates"));
}

TEST(Site, IsPartOfTheDigestAndSurvivesConversion) {
    const Loaded loaded = loadXml(locations(
        PIER +
        "<location id='a' parent='pier'><civicAddress><FLR>2</FLR></civicAddress></location>"));
    const Loaded box =
        pidf("<gml:Polygon" + FLAT +
             "<gml:posList>38.1 -121.1 38.1 -121.0999 38.1003 -121.1</gml:posList></gml:Polygon>");
    for (const bool csv : {false, true}) {
        EXPECT_EQ(converted(loaded, csv).catalog->digest(), loaded.catalog->digest());
        EXPECT_EQ(converted(box, csv).catalog->digest(), box.catalog->digest());
    }
    EXPECT_NE(box.catalog->digest(), pidf("").catalog->digest());
    EXPECT_NE(loadCsv("id,country,elin\na,US,1\n").catalog->digest(),
              loadCsv("id,country,elin\na,US,2\n").catalog->digest());
}

TEST(Shape, IsReadBesideTheAddressThatCounts) {
    for (const auto& [shape, expected] :
         Files{{POINT, "38.5449, -121.7405"},
               {"<gml:location><gml:Point srsName='epsg:4326'><gml:coordinates>37:46:30N "
                "122:25:12W</gml:coordinates></gml:Point></gml:location>",
                "37.775, -122.42"},
               {"<Circle" + FLAT +
                    "<gml:pos>38.5449 -121.7405</gml:pos><radius "
                    "uom='urn:ogc:def:uom:EPSG::9001'>20</radius></Circle>",
                "38.5449, -121.7405 within 20 m"},
               {"<gml:Polygon" + FLAT +
                    "<gml:pos>38 -121</gml:pos><gml:pos>38 -120</gml:pos><gml:pos>38.5 "
                    "-121</gml:pos></gml:Polygon>",
                "38.25, -120.5 within 0.25 and 0.5 degrees"},
               {"<Prism srsName='urn:ogc:def:crs:EPSG::4979'><base><gml:Polygon><gml:posList>38 "
                "-121 10 38 -120 10 39 -121 "
                "10</gml:posList></gml:Polygon></base><height>4</height></Prism>",
                "38.5, -120.5 within 0.5 and 0.5 degrees, altitude 12 m within 2 m"}}) {
        EXPECT_EQ(siteOf(pidf(shape), "a"), expected);
    }
}

TEST(Shape, ThatWeDoNotConvertIsRefusedByNameAndTheAddressServes) {
    for (const auto& [shape, fault] : Files{
             {"<gml:Point srsName='urn:ogc:def:crs:EPSG::4269'><gml:pos>38 "
              "-121</gml:pos></gml:Point>",
              "'urn:ogc:def:crs:EPSG::4269' is not converted"},
             {"<gml:Point><gml:pos>38 -121</gml:pos></gml:Point>", "names no reference system"},
             {"<Ellipse" + FLAT + "<gml:pos>38 -121</gml:pos></Ellipse>", "shape Ellipse"},
             {"<Circle" + FLAT +
                  "<gml:pos>38 -121</gml:pos><radius "
                  "uom='urn:ogc:def:uom:EPSG::9002'>9</radius></Circle>",
              "EPSG::9002"},
             {"<Circle" + FLAT + "<gml:pos>38 -121</gml:pos></Circle>", "no radius"},
             {"<gml:Point" + FLAT + "<gml:pos>38 -121 5</gml:pos></gml:Point>", "has 3 numbers"}}) {
        const Loaded loaded = pidf(shape);
        EXPECT_THAT(loaded.warnings, HasSubstr(fault));
        EXPECT_EQ(loaded.payload() + siteOf(loaded, "a"), "\2USnowhere");
    }
    EXPECT_THAT(pidf("", POINT).warnings, HasSubstr("may be another place"));
    EXPECT_EQ(siteOf(pidf("", POINT), "a"), "nowhere");
    EXPECT_EQ(siteOf(pidf("<relative-location>" + POINT + "</relative-location>"), "a"), "nowhere");
}

TEST(Shape, ThatWeWriteReadsBackToTheSameOption) {
    for (const Position& position : {Position{38.5449, -121.7405}, Position{38.5449, -121.7405, 20},
                                     Position{-16.8, 179.9999, 50, {}, {}, 10, 3},
                                     Position{51.5007, -0.1246, {}, {}, {}, -2}}) {
        const Lci lci = lciOf(position, LciForm::Uncertainty);
        std::ostringstream text;
        writePidfLo(text, {What::Client, "US", {}}, lci);
        const Loaded loaded = loadXml(text.str());
        EXPECT_EQ(toHex(loaded.catalog->siteOf(loaded.catalog->locations().at(0)).geoloc),
                  toHex(packLci(lci)))
            << text.str();
    }
}

TEST(SiteChecks, WarnOfAPairThatIsSwappedFarOrCoarse) {
    const Loaded loaded = loadCsv("id,parent,country,city,room,lat,lon,radius\n"
                                  "a,,DE,Kiel,,54.3233,10.1228,\n"
                                  "b,,DE,Kiel,,54.3301,10.1302,\n"
                                  "c,,DE,Kiel,,53.3233,10.1228,\n"
                                  "d,,DE,Ulm,,9.9876,48.4011,\n"
                                  "e,a,,,1,54.3933,10.1228,\n"
                                  "f,,DE,Hof,,50.31,11.9,\n"
                                  "g,,DE,Aue,,50.59,12.7,500\n"
                                  "h,,SO,Berbera,,10.4396,45.0143,\n"
                                  "i,h,,,1,45.0143,10.4396,\n");
    std::vector<std::string> found;
    for (const std::string_view line : split(loaded.warnings, "\n")) {
        if (endsWith(line, "-coordinates]")) {
            found.push_back(std::string(line.substr(6, line.find(": ") - 6)) +
                            std::string(line.substr(line.rfind(' '))));
        }
    }
    EXPECT_THAT(found,
                ElementsAre("4 [far-coordinates]", "5 [swapped-coordinates]", "6 [far-coordinates]",
                            "7 [coarse-coordinates]", "10 [swapped-coordinates]"));
}

TEST(Elin, IsTheDigitsOfOneNumber) {
    for (const char* const text :
         {"15305550100", "+1 (530) 555-0100", "(+1) 530.555.0100", "1\u2013530\u00a05550100"}) {
        EXPECT_EQ(parseElin(text).digits, "15305550100") << text;
    }
    for (const char* const text : {"", "555-0100 x12", "5305550100.0", "+44 (0)20 7946 0000",
                                   "5305550100 5305550101", "1+2", "555-0100/01"}) {
        EXPECT_THAT(parseElin(text).fault, HasSubstr("the ELIN")) << text;
    }
}

} // namespace civic::test
