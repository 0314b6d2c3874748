// What loads from input that is large in one way. tests/bench/benchmarks.cc has the times.
#include "support.h"

namespace civic::test {
namespace {

/// `pattern` for each number below `count`, with that number in place of each '@'.
std::string numbered(size_t count, std::string_view pattern) {
    std::string text;
    for (size_t i = 0; i < count; ++i) {
        for (const char c : pattern) {
            text += c == '@' ? std::to_string(i) : std::string(1, c);
        }
    }
    return text;
}

TEST(RangesPastTheirLimit, RefuseTheirFileBeforeAnyIsExpanded) {
    const std::string start = "<location id='a'>" + civicAddress("<country>US</country>");
    const Loaded loaded = loadFiles(
        {{"a.xml",
          locations(start + numbered(9776, "<port switch='s@' name='1-1024'/>\n") + "</location>")},
         {"b.csv", "switch,port,country\nt,1-3,US\n"}});
    EXPECT_EQ(loaded.errors, "a.xml:9776: error: the port '1-1024' is past the limit of ten "
                             "million ports from ranges in a file; split the file\n");
    EXPECT_THAT(loaded.catalog->port_names, ElementsAre("1", "2", "3"));
    EXPECT_EQ(loaded.catalog->rules.size(), 3U);
    EXPECT_TRUE(loaded.catalog->default_suspended);
}

TEST(ThousandsOfLanguages, KeepTheirOrderAndAreKnownInAnySpelling) {
    const std::string rows = "id,parent,lang,country,ROOM,Stadt\n" +
                             numbered(2000, "a,,en-x-@,US,,\n") +
                             "a,,EN-X-1999,,9,\na,,en-Latn-x-20,,2,\na,,en-Cyrl-x-20,,3,\n"
                             "a,,en-x-30,,,Salem\na,,EN-x-30,,,SALEM\nb,a,En-X-1999,,8,\n";
    const Loaded loaded = loadCsv(rows);
    EXPECT_EQ(loaded.payload("a"), "\2US" + tlv(0, "en-x-20") + tlv(28, "2") + tlv(0, "en-x-30") +
                                       tlv(3, "Salem") + tlv(0, "en-x-1999") + tlv(28, "9") +
                                       tlv(0, "en-x-20") + tlv(128, "Cyrl") + tlv(28, "3"));
    EXPECT_EQ(loaded.payload("b"),
              "\2US" + tlv(0, "en-x-30") + tlv(3, "Salem") + tlv(0, "en-x-1999") + tlv(28, "8"));
    EXPECT_THAT(loadCsv(rows + "a,,en-x-1999,,7,\n").errors, HasSubstr("(ROOM differs)"));
}

TEST(ThousandsOfLanguages, InOneXmlLocationAreForgottenByTheNext) {
    const auto location = [](const std::string& id, const std::string& language) {
        return "<location id='" + id + "'>" +
               numbered(1000, "<civicAddress xml:lang='" + language + "-x-@'/>") +
               "<civicAddress><country>US</country><ROOM xml:lang='" + language +
               "-X-900'>1</ROOM></civicAddress></location>";
    };
    const Loaded loaded = loadXml(locations(location("a", "en") + location("b", "de")));
    EXPECT_EQ(loaded.payload("a"), "\2US" + tlv(0, "en-x-900") + tlv(28, "1"));
    EXPECT_EQ(loaded.payload("b"), "\2US" + tlv(0, "de-x-900") + tlv(28, "1"));
}

} // namespace
} // namespace civic::test
