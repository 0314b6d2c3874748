#include "base/diagnostics.h"
#include "base/hex.h"
#include "base/ip.h"
#include "base/text.h"
#include "support.h"

namespace civic::test {

TEST(Text, CollapsesWhiteSpaceAsAnXmlTokenDoes) {
    EXPECT_EQ(collapse("\n North \t\r Beach "), "North Beach");
    EXPECT_EQ(collapse("a\u00a0b"), "a\u00a0b");
}

TEST(Text, EscapesWhatCouldForgeALogLineOrSteerATerminal) {
    EXPECT_EQ(printable("a\nb\x1b[2J\xff Köln"), "a\\x0ab\\x1b[2J\\xff Köln");
    EXPECT_EQ(quote(std::string(79, 'x') + "éé"), "'" + std::string(79, 'x') + "é...'");
}

TEST(Text, EscapesEveryDirectionControlInAMessageButAllowsItInAnAddress) {
    const auto expect_escaped = [](const std::string& hex) {
        const std::string control = parseHex(hex).value();
        EXPECT_EQ(printable("a" + control + "z"), "a\\x" + toHex(control, "\\x") + "z");
        EXPECT_EQ(findUnprintable(control), std::string::npos) << hex;
    };
    for (const char* const hex : {"d89c", "e2808e", "e2808f", "e280aa", "e280ab", "e280ac",
                                  "e280ad", "e280ae", "e281a6", "e281a7", "e281a8", "e281a9"}) {
        expect_escaped(hex);
    }
    // Hebrew and Arabic letters, the joiners that Persian needs, and a narrow space.
    const std::string words = "\u05d0\u0627\u200c\u200d\u202f";
    EXPECT_EQ(printable(words), words);
}

TEST(Text, FindsWhatAnAddressCannotHold) {
    EXPECT_EQ(findUnprintable("Łódź\t臺北"), std::string::npos);
    for (const char* const bad :
         {"ab\x01", "ab\xc3", "ab\xc0\xaf", "ab\xed\xa0\x80", "ab\xc2\x81", "ab\xef\xbf\xbd"}) {
        EXPECT_EQ(findUnprintable(bad), 2U) << printable(bad);
    }
}

TEST(Text, CountsEveryKindOfLineEndOnce) {
    EXPECT_EQ(countLineEnds("a\nb\r\nc\rd"), 3U);
}

TEST(Hex, ReadsEveryUsualSpelling) {
    for (const char* const text :
         {"0a1b02", "0x0A1B02", "0a 1b\n02", "a:1b:2", "0a-1b-02", "0a1b.02", "0x0a, 0x1b, 0x2"}) {
        EXPECT_EQ(parseHex(text), "\x0a\x1b\x02") << text;
    }
}

TEST(Hex, RefusesALostDigitAndSaysWhere) {
    size_t fault = 0;
    EXPECT_EQ(parseHex("0a 1b0", &fault), std::nullopt);
    EXPECT_EQ(fault, 3U);
    EXPECT_EQ(parseHex("0g"), std::nullopt);
}

TEST(Prefix, KnowsItsEnds) {
    const Prefix v4 = Prefix::parse("192.0.2.77/255.255.255.224").value();
    EXPECT_EQ(v4.first().text() + " " + v4.last().text(), "192.0.2.64 192.0.2.95");
    for (const auto& [text, held] : std::map<std::string, bool>{{"192.0.2.63", false},
                                                                {"192.0.2.64", true},
                                                                {"192.0.2.95", true},
                                                                {"192.0.2.96", false},
                                                                {"192.0.3.64", false}}) {
        EXPECT_EQ(v4.holds(IpAddress::parse(text).value()), held) << text;
    }
    const Prefix v6 = Prefix::parse("2001:DB8:1::/47").value();
    EXPECT_EQ(v6.last().text(), "2001:db8:1:ffff:ffff:ffff:ffff:ffff");
    EXPECT_FALSE(Prefix::parse("::/0").value().holds(v4.address));
}

TEST(Prefix, RefusesWhatIsAmbiguous) {
    for (const char* const text : {"192.0.2.0/33", "192.0.2/24", "192.0.02.0/24",
                                   "192.0.2.0/255.0.255.0", "::/129", "::/", "::/-1"}) {
        EXPECT_FALSE(Prefix::parse(text)) << text;
    }
}

TEST(Diagnostics, GroupARepeatedWarningAndCountAll) {
    Diagnostics diagnostics(1, 2);
    diagnostics.disable(Warning::HostBits);
    for (uint32_t line = 1; line <= 1000; ++line) {
        diagnostics.warn(Warning::ShortRow, {"f", line}, [] { return "short"; });
        diagnostics.warn(Warning::HostBits, {"f", line}, [] { return "off"; });
        diagnostics.error({"e", 0}, "bad");
    }
    std::vector<std::string> lines;
    for (const Diagnostic& item : diagnostics.sorted()) {
        lines.push_back(item.text());
    }
    EXPECT_THAT(lines, ElementsAre("e: error: bad", "f:1: warning: short [short-row]",
                                   "f:2: warning: short (and 998 more like it) [short-row]"));
    EXPECT_EQ(diagnostics.errorCount(), 1000U);
    EXPECT_EQ(diagnostics.warningCount(), 1000U);
}

} // namespace civic::test
