#include "asking.h"
#include "base/text.h"
#include "export/lldp/export.h"

namespace civic::test {
namespace {

struct Exported {
    std::string text;
    std::string errors;
    std::string warnings;
};

Exported exported(const Loaded& loaded, const ExportOptions& options,
                  const Loaded* previous = nullptr) {
    EXPECT_EQ(loaded.errors, "");
    Diagnostics diagnostics;
    Exported result;
    result.text =
        Exporter(*loaded.catalog, previous != nullptr ? previous->catalog.get() : nullptr, options)
            .configure("SW", diagnostics);
    for (const Diagnostic& item : diagnostics.sorted()) {
        (item.warning ? result.warnings : result.errors) += item.message + "\n";
    }
    return result;
}

Loaded port(const std::string& elements, const std::string& attributes = "",
            const std::string& name = "A1") {
    return loadXml(locations("<location id='a' " + attributes + "><port switch='sw' name='" + name +
                             "'/>" + civicAddress("<country>US</country>" + elements) +
                             "</location>"));
}

/// The lines that only remove what a port had.
std::string removal(std::string_view format, const std::string& name = "A1") {
    return commandsFor({name, toLower(name)}, {format}).text;
}

constexpr std::array TEXT_FORMATS{"junos", "cisco", "aos-s"};

} // namespace

TEST(Export, DropsWhatDhcpWouldAndSaysSo) {
    const Loaded loaded = port("<RD>Elm</RD><NAM>" + std::string(250, 'n') + "</NAM>");
    const Exported lldpd = exported(loaded, {"lldpd"});
    EXPECT_THAT(lldpd.text, HasSubstr("oui-info 02,08,02,55,53,22,03,45,6c,6d\n"));
    for (const std::string_view format : {"lldpd", "junos", "cisco", "aos-s"}) {
        EXPECT_THAT(exported(loaded, {format}).warnings, HasSubstr("sw 'A1' goes without NAM"));
        EXPECT_EQ(exported(loaded, {format}).errors, "");
    }
}

TEST(Export, HoldsExactlyUpToEachLimit) {
    for (const auto& [format, longest] : {std::pair("lldpd", 250U), std::pair("junos", 248U),
                                          std::pair("cisco", 245U), std::pair("aos-s", 67U)}) {
        EXPECT_EQ(exported(port("<RD>" + std::string(longest, 'x') + "</RD>"), {format}).errors, "")
            << longest;
        const Exported over =
            exported(port("<RD>" + std::string(longest + 1, 'x') + "</RD>"), {format});
        EXPECT_THAT(over.errors, HasSubstr("gets no address")) << longest;
        EXPECT_EQ(over.text, removal(format));
    }
}

TEST(Export, RoundsCiscosNumbersToFitEighteenCharacters) {
    const auto lines = [](const Position& position) {
        return commandsFor({"Gi1", "gi1", "", position}, {"cisco", false, false, true}).text;
    };
    // 38d32'41.6"N 121d44'25.9"W, and 53 feet.
    Position position{38.544888888888885, -121.74052777777777};
    position.altitude = 16.154400000000003;
    EXPECT_THAT(lines(position), HasSubstr(" latitude 38.54488889\n longitude -121.74052778\n"
                                           " altitude 16.1544 meters\n"));
    position = {-0.0012345678901234567, -1e-20};
    position.altitude_floor = -1.0 / 3;
    EXPECT_THAT(lines(position),
                HasSubstr(" latitude -0.00123457\n longitude 0\n altitude -0.33333333 floor\n"));
    position = {-89.99999999999999, 179.99999999999997};
    position.altitude = -2097150.1234567892;
    EXPECT_THAT(lines(position),
                HasSubstr(" latitude -90\n longitude 180\n altitude -2097150.12345679 meters\n"));
}

TEST(Export, LeavesAloneAPortWhoseCiscoIdentifierWouldBeTooLong) {
    const std::string longest = "a" + std::string(210, '1');
    EXPECT_THAT(removal("cisco", longest), HasSubstr(" identifier kea-" + longest + "\n"));
    const std::string name = longest + "1";
    const PortCommands over = commandsFor({name, name}, {"cisco"});
    EXPECT_EQ(over.text, "");
    ASSERT_EQ(over.faults.size(), 1U);
    EXPECT_THAT(over.faults[0], HasSubstr("216 characters, and IOS holds 215"));
}

TEST(Export, GivesNoAddressRatherThanOneThatPointsElsewhere) {
    const Loaded loaded =
        port("<RD>Colorado</RD><HNO>223</HNO><ext:HNP>A</ext:HNP><ext:STP>Boulevard</ext:STP>");
    for (const std::string_view format : TEXT_FORMATS) {
        EXPECT_THAT(exported(loaded, {format}).errors, HasSubstr("sw 'A1' gets no address"));
        EXPECT_EQ(exported(loaded, {format}).text, removal(format));
    }
    EXPECT_THAT(exported(loaded, {"junos"}).errors, HasSubstr("HNP, STP"));
    EXPECT_THAT(exported(port("<RD>Elm</RD><STS>St</STS>"), {"cisco"}).errors,
                HasSubstr("street-suffix"));
    EXPECT_THAT(exported(port("<RD>Elm</RD><STS>St</STS>"), {"cisco", false, false, true}).text,
                HasSubstr(" street-suffix \"St\"\n"));
    EXPECT_THAT(exported(port("<RD>Elm</RD><A6>7</A6>"), {"lldpd", false, true}).errors,
                HasSubstr("both RD and A6"));
}

TEST(Export, KeepsTheDirectionMarksOfAnAddressButNoLineSeparator) {
    for (const std::string_view format : TEXT_FORMATS) {
        const ExportOptions unconfirmed{format, false, false, true};
        EXPECT_THAT(exported(port("<RD>&#x5d0;&#x200f;1</RD>"), unconfirmed).text,
                    HasSubstr("\"\xd7\x90\xe2\x80\x8f"
                              "1\""));
        for (const std::string separator : {"&#x2028;", "&#x2029;"}) {
            EXPECT_THAT(exported(port("<RD>a" + separator + "b</RD>"), unconfirmed).errors,
                        HasSubstr("holds a line separator"));
        }
    }
}

TEST(Export, NeverLetsAValueOrANameBecomeACommand) {
    for (const std::string_view format : TEXT_FORMATS) {
        for (const std::string value : {"a\" b", "a;b", "what?", "a\\", "a\u2028b"}) {
            const Exported result =
                exported(port("<ROOM>" + value + "</ROOM>"), {format, false, false, true});
            EXPECT_THAT(result.errors, HasSubstr("gets no address: ROOM")) << value;
            EXPECT_EQ(result.text, removal(format)) << value;
        }
        EXPECT_THAT(exported(port("<ROOM>Süd</ROOM>"), {format}).errors, HasSubstr("not ASCII"));
        EXPECT_THAT(exported(port("<ROOM>Süd</ROOM>"), {format, false, false, true}).text,
                    HasSubstr("\"Süd\""));
        EXPECT_THAT(exported(port("<ROOM>1&#10;reload</ROOM>"), {format}).text,
                    HasSubstr("\"1 reload\""));
    }
    for (const std::string_view format : {"lldpd", "junos", "cisco", "aos-s"}) {
        for (const std::string name :
             {"a1;b1", "a1 b1", "a1,b1", "a1?", "a1#", "all", "-1", "a1*"}) {
            const Exported result = exported(port("", "", "&quot;" + name + "&quot;"), {format});
            EXPECT_EQ(result.text, "") << name;
            EXPECT_THAT(result.errors, HasSubstr("cannot safely carry its name")) << name;
        }
    }
}

TEST(Export, ChecksAnElinAgainstEachFormatsLength) {
    const Loaded extension = port("<ROOM>1</ROOM>", "elin='50100'");
    EXPECT_THAT(exported(extension, {"lldpd"}).errors,
                HasSubstr("50100 has 5 digits, and this format takes 10 to 25"));
    EXPECT_THAT(exported(extension, {"junos", true}).text, HasSubstr("ca-type 28"));
    EXPECT_THAT(exported(extension, {"aos-s", true}).text,
                HasSubstr("\nlldp config A1 medPortLocation elin-addr 50100\n"));
    EXPECT_THAT(exported(port("", "elin='1234567890123456'"), {"aos-s", true}).errors,
                HasSubstr("takes 1 to 15"));
}

TEST(Export, GivesEachPortWhatDhcpGivesIt) {
    const std::string table =
        "switch,style,port,circuit-id,country,room\nsw,,1,,US,a\nsw,,,1,US,override\n"
        "sw,,2,,US,b\nsw,,2,,US,c\n";
    const Exported text = exported(loadCsv(table), {"aos-s"});
    EXPECT_THAT(text.text,
                AllOf(HasSubstr("config 1 medPortLocation civic-addr US 2 28 \"override\""),
                      testing::EndsWith(removal("aos-s", "2"))));
    EXPECT_THAT(text.errors, HasSubstr("sw '2' gets no address"));

    const Exported vlan = exported(loadCsv("switch,style,port,circuit-id,country,room\nsw,juniper,"
                                           "ge-0/0/1,,US,a\nsw,,,ge-0/0/1.0:7,US,b\n"),
                                   {"junos"});
    EXPECT_THAT(vlan.errors, HasSubstr("puts some of its clients in another place"));
    EXPECT_EQ(vlan.text, removal("junos", "ge-0/0/1"));
}

TEST(Export, IsOrderedByPortAndRemovesWhatOnlyThePreviousFilesHad) {
    const Loaded before =
        loadCsv("switch,remote-id,port,country\nold,sw,\"e2, e3\",US\nother,,e4,US\n");
    const Exported result = exported(
        loadCsv("switch,port,country\nsw,e10,US\nsw,e2,US\nother,e5,US\n"), {"lldpd"}, &before);
    std::vector<std::string> heads;
    for (const std::string_view line : split(result.text, "\n")) {
        heads.emplace_back(line.substr(0, line.find(" lldp")));
    }
    EXPECT_THAT(heads,
                ElementsAre("unconfigure ports e3", "unconfigure ports e2", "configure ports e2",
                            "unconfigure ports e10", "configure ports e10"));
}

} // namespace civic::test
