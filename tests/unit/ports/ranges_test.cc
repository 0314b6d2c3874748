#include "base/text.h"
#include "ports/ranges.h"
#include "support.h"

namespace civic::test {

TEST(PortList, ExpandsRangesAndListsAsPeopleWriteThem) {
    for (const auto& [text, names] :
         Files{{"Gi1/0/9-11", "Gi1/0/9|Gi1/0/10|Gi1/0/11"},
               {"Gi1/0/1 - 2", "Gi1/0/1|Gi1/0/2"},
               {"Gi1/0/1\u20132", "Gi1/0/1|Gi1/0/2"},
               {"Gi1/0/1 to GigabitEthernet1/0/2", "Gi1/0/1|Gi1/0/2"},
               {"Gi1/0/1-1/0/2", "Gi1/0/1|Gi1/0/2"},
               {"Gi1/0/1, Gi2/0/3", "Gi1/0/1|Gi2/0/3"},
               {"Gi1/0/1 Gi1/0/3;\r\nGi1/0/5,", "Gi1/0/1|Gi1/0/3|Gi1/0/5"},
               {"Gi1/0/1,3,5-6", "Gi1/0/1|Gi1/0/3|Gi1/0/5|Gi1/0/6"},
               {"Gi 1/0/1 and 2", "Gi 1/0/1|Gi 1/0/2"},
               {"ge-0/0/[6-7]", "ge-0/0/6|ge-0/0/7"},
               {"ge-[0-1]/0/[1,11]", "ge-0/0/1|ge-0/0/11|ge-1/0/1|ge-1/0/11"},
               {"ge-0/0/1-ge-0/0/2", "ge-0/0/1|ge-0/0/2"},
               {"xe-0/0/1:0-1", "xe-0/0/1:0|xe-0/0/1:1"},
               {"A09-A10", "A09|A10"},
               {"1-2, 7", "1|2|7"}}) {
        EXPECT_EQ(join(expandPorts(text).names, "|"), names) << text;
        EXPECT_EQ(countPorts(text).count, split(names, "|").size()) << text;
    }
}

TEST(PortList, IsCountedWithoutNamingThePortsInsideItsRanges) {
    const PortList list = countPorts("Gi1/0/1-500, 600-699, ge-[0-1]/0/[01-48].0");
    EXPECT_EQ(list.count, 696U);
    EXPECT_EQ(join(list.names, " "), "Gi1/0/1 Gi1/0/500 Gi1/0/600 Gi1/0/699 ge-0/0/01.0 "
                                     "ge-0/0/48.0 ge-1/0/01.0 ge-1/0/48.0");
}

TEST(PortList, LeavesASingleNameWhole) {
    for (const std::string name : {"ge-0/0/1", "room-101", "ether2-office", "sw1-port3", "sfp28-1",
                                   "qsfp28-1-4", "desk 7", "Port-Channel1", "Gi 1/0/1"}) {
        EXPECT_THAT(expandPorts(name).names, ElementsAre(name));
        EXPECT_EQ(spellPort(name), name);
    }
    for (const std::string name : {"B2-101", "a, b", "[1]", "'x'", "1-Jan", "Vlan10"}) {
        EXPECT_EQ(spellPort(name), "\"" + name + "\"");
        EXPECT_THAT(expandPorts(spellPort(name)).names, ElementsAre(name));
    }
}

TEST(PortList, RefusesWhatItCannotExpandWithCertainty) {
    EXPECT_EQ(expandPorts("Gi1/0/1-1024").names.size(), 1024U);
    for (const auto& [text, fault] : Files{{"Gi1/0/1-1025", "limit of 1,024"},
                                           {"Gi1/0/1-99999999999999999999", "limit of 1,024"},
                                           {"ge-[0-999]/[0-999]/[0-999]", "limit of 1,024"},
                                           {"1-600, 1-600", "limit of 1,024"},
                                           {"Gi1/0/24-1", "backwards"},
                                           {"Gi1/0/1-Gi2/0/24", "within one module"},
                                           {"Gi1/0/1-", "within one module"},
                                           {"ge-0/0/[0-3", "not closed"},
                                           {"ge-0/0/[a-b]", "other than numbers"},
                                           {"ge-0/0/[]", "nothing in"},
                                           {",", "names no port"},
                                           {"a\1", "octets of text"},
                                           {std::string(256, 'a'), "255 octets"}}) {
        EXPECT_THAT(expandPorts(text).fault, HasSubstr(fault)) << text;
        EXPECT_EQ(countPorts(text).fault, expandPorts(text).fault) << text;
        EXPECT_TRUE(expandPorts(text).names.empty()) << text;
    }
}

TEST(PortList, TakesAsManyHyphensAsANameCanHoldAndRefusesACellFullOfThem) {
    const auto repeated = [](const std::string& piece, size_t count) {
        return join(std::vector<std::string>(count, piece), "");
    };
    const std::string stem = repeated("a-", 127);
    EXPECT_THAT(expandPorts(stem + "1 - " + stem + "2").names, ElementsAre(stem + "1", stem + "2"));
    for (const std::string piece : {"-", "1-", "a1-", "1..", "1\u2013"}) {
        EXPECT_THAT(expandPorts(repeated(piece, 16000)).fault, HasSubstr("255 octets")) << piece;
    }
}

} // namespace civic::test
