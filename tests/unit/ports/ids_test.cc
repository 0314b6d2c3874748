#include "ports/ids.h"
#include "support.h"

namespace civic::test {
namespace {

std::string loose(const std::string& id) {
    std::string storage;
    return std::string(looseId(id, storage));
}

} // namespace

TEST(LooseId, IsTheSixOctetsForAMacAddressInAnyUsualSpelling) {
    for (const std::string& id :
         {"00:00:5e:00:53:01"s, "0:0:5E:0:53:1"s, "00-00-5E-00-53-01"s, "0000.5e00.5301"s,
          "0000-5e00-5301"s, "00005e-005301"s, "00005E005301"s, "00 00 5e 00 53 01"s,
          "\0\0\x5e\0\x53\1"s, "\0\6\0\0\x5e\0\x53\1"s, "0:6:0:0:5e:0:53:1"s, "000600005e005301"s,
          "\1\x0e"
          "0000.5e00.5301"s,
          "00:00:5e:00:53:01\0"s, "'00:00:5e:00:53:01'"s}) {
        EXPECT_EQ(loose(id), "\0\0\x5e\0\x53\1"s) << testing::PrintToString(id);
    }
}

TEST(LooseId, IsTheTextInsideQuotesOrASwitchsWrapping) {
    for (const std::string& id : {"Gi1/0/7"s, "'Gi1/0/7'"s, "\"Gi1/0/7\""s, "\1\7Gi1/0/7"s,
                                  "Gi1/0/7\0"s, "\1\x08Gi1/0/7\0"s, "4769312f302f37"s}) {
        EXPECT_EQ(loose(id), "Gi1/0/7") << testing::PrintToString(id);
    }
}

TEST(LooseId, GuessesNothingWhereAnotherPortCouldBeMeant) {
    for (const std::string& id :
         {"9"s, "0007"s, "1:7"s, "1010101010"s, "1:2:3:4:5"s, "1.2.3.4.5.6"s, "1-2-3-4-5-6"s,
          "00:00:5e-00-53-01"s, "0004000a01070"s, "gi1/0/7"s, "\1\6Gi1/0/7"s, "\1\2\0\7"s,
          "\0\4\0\x0a\1\0"s, "\7\0"s, "''"s, "'a\""s, ""s}) {
        EXPECT_EQ(loose(id), id) << testing::PrintToString(id);
    }
}

TEST(CircuitId, IsDoubtedIfItIsARangeAListADateOrShortHex) {
    for (const auto& [text, doubt] : Files{{"Gi1/0/1-24", "several ports"},
                                           {"ge-0/0/[0-3]", "several ports"},
                                           {"Gi1/0/1\u201324", "several ports"},
                                           {"Gi1/0/1,3", "several ports"},
                                           {"1-24", "several ports"},
                                           {"Gi2/0/1,Gi2/0/2", "several ids"},
                                           {"0x0004000a0107 0x000400140107", "several ids"},
                                           {"0:4:0:a:1:7, 0:4:0:14:1:7", "several ids"},
                                           {"ge-0/0/7.0:data\nge-0/0/7.0:voice", "several ids"},
                                           {"1-Jan", "a date"},
                                           {"Jan-24", "a date"},
                                           {"01. Feb", "a date"},
                                           {"1/2/2003", "a date"},
                                           {"2003-01-02 00:00:00", "a date"},
                                           {"0:7", "write 0x"}}) {
        EXPECT_THAT(std::string(doubtAboutCircuitId(text)), HasSubstr(doubt)) << text;
    }
    for (const char* const text :
         {"Gi1/0/7", "ge-0/0/7.0:10-20", "room-101", "B2-101", "1:7", "1/0/7", "1/1:2001",
          "0x00 0x04", "0x00-04", "olt-1 eth 0/0/5:30.100 0/0/0/0/0/0", "00-00-52-00-53-01",
          "0:4:0:a:1:7", "Market 2"}) {
        EXPECT_EQ(doubtAboutCircuitId(text), "") << text;
    }
}

} // namespace civic::test
