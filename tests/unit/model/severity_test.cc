// Loads one fault in each place where it can stand, and sees what the clients lose by it.
#include "model/severity.h"

#include "asking.h"
#include "formats/xlsx/reading.h"

namespace civic::test {
namespace {

const std::string MAC = "00:00:5e:00:53:01";

/// Beside each faulty file. It has the default.
const std::string SOUND = locations(room("default", "<default/>"));

Files csv(const std::string& text) {
    return {{"a.csv", text}, {"b.xml", SOUND}};
}

Files sheet(const std::string& text) {
    std::string rows;
    for (const std::string_view line : split(text, "\n")) {
        rows += "<row>";
        for (const std::string_view cell : split(line, ",")) {
            rows += textCell(std::string(cell));
        }
        rows += "</row>";
    }
    return {{"a.xlsx", zipped(workbookWith(rows))},
            {"a.xml", locations("<table file='a.xlsx'/>")},
            {"b.xml", SOUND}};
}

Files xml(const std::string& faulty) {
    return {{"a.xml", locations(place("own", "<client hw-address='" + MAC + "'/>" + faulty))},
            {"b.xml", SOUND}};
}

/// The location "own", with the device MAC and more columns.
std::string table(const std::string& headers, const std::string& cells) {
    return "id,country,hw-address," + headers + "\nown,US," + MAC + "," + cells + "\n";
}

std::string aboveHeader(const std::string& text) {
    return text + "id,country,A1,A2,A3,RD,HNO\nmain,US,CA,Yolo,Davis,Elm,1\n";
}

/// The severity of the message that holds `words`, and what the device and a stranger then get.
std::string costIn(const Files& files, const std::string& words) {
    const Loaded loaded = loadFiles(files);
    std::string result = loaded.errors.find(words) != std::string::npos ? "error" : "no message";
    if (const size_t at = loaded.warnings.find(words); at != std::string::npos) {
        const size_t name = loaded.warnings.rfind('[', loaded.warnings.find('\n', at)) + 1;
        result = loaded.warnings.substr(name, loaded.warnings.find(']', name) - name);
    }
    for (const Facts& client : {Facts{{"hw-address", MAC}}, Facts{}}) {
        const std::string answer = ask(loaded, client);
        if (startsWith(answer, "no address")) {
            result += ", none";
        } else {
            result += answer == "default" ? ", default" : ", own";
        }
    }
    return result;
}

} // namespace

TEST(Severity, OfABadValueIsTheAddressOrTheRowOrTheCell) {
    const std::string words = "not a language tag";
    EXPECT_EQ(costIn(xml("<civicAddress xml:lang='!'/>"), words), "error, none, default");
    EXPECT_EQ(costIn(sheet(table("lang", "!")), words), "error, none, default");
    EXPECT_EQ(costIn(csv(table("lang", "!")), words), "error, none, default");
    EXPECT_EQ(costIn(csv(aboveHeader(table("lang", "!"))), words),
              "ignored-content, default, default");
    EXPECT_EQ(costIn(csv(table("Stadt", "#REF!")), "#REF!"), "doubtful-cell, own, default");
    EXPECT_EQ(costIn(csv(aboveHeader(table("Stadt", "#REF!"))), "#REF!"),
              "doubtful-cell, own, default");
}

TEST(Severity, OfAnUnreadableRuleIsTheDefaultTooUnlessItIsWeak) {
    const std::string words = "is not a prefix";
    const std::string bad = "192.0.2.0/99";
    EXPECT_EQ(costIn(xml("<subnet>" + bad + "</subnet>"), words), "error, none, none");
    EXPECT_EQ(costIn(sheet(table("subnet", bad)), words), "error, none, none");
    EXPECT_EQ(costIn(csv(table("subnet", bad)), words), "error, none, none");
    EXPECT_EQ(costIn(csv(aboveHeader(table("subnet", bad))), words),
              "ignored-content, default, default");
    EXPECT_EQ(costIn(csv("id,country,IP Subnet\nown,US," + bad), words),
              "doubtful-cell, default, default");
}

TEST(Severity, OfABadPortIsAnErrorButInCsv) {
    const std::string words = "the port '9-1'";
    const std::string rows = "id,country,hw-address,switch,port\nown,US,,s,9-1\n";
    EXPECT_EQ(costIn(xml("<port switch='s' name='9-1'/>"), words), "error, none, none");
    EXPECT_EQ(costIn(sheet("id,country,switch,port\nown,US,s,9-1\n"), words), "error, none, none");
    EXPECT_EQ(costIn(csv(rows), words), "withheld-rule, default, default");
    EXPECT_EQ(costIn(csv(aboveHeader(rows)), words), "withheld-rule, default, default");
    EXPECT_EQ(costIn(sheet(aboveHeader("id,country,switch,port\nown,US,s,9-1\n")), words),
              "ignored-content, default, default");
}

TEST(Severity, OfBadCoordinatesIsAnErrorOnlyInXml) {
    const std::string cells = table("latitude,longitude", "91,5");
    EXPECT_EQ(costIn(xml("<coordinates latitude='91' longitude='5'/>"), "91"),
              "error, none, default");
    EXPECT_EQ(costIn(sheet(cells), "91"), "unused-coordinates, own, default");
    EXPECT_EQ(costIn(csv(cells), "91"), "unused-coordinates, own, default");
}

TEST(Severity, OfAMissingParentIsTheAddressEvenAboveTheHeader) {
    const std::string words = "does not exist";
    EXPECT_EQ(costIn(csv(table("parent", "gone")), words), "error, none, default");
    EXPECT_EQ(costIn(csv(aboveHeader(table("parent", "gone"))), words),
              "ignored-content, none, default");
}

TEST(Severity, OfARuleInTwoPlacesDependsOnWhichOutranksTheOther) {
    const auto twice = [](const std::string& header, const std::string& other_header) {
        Files files = csv("id,country," + header + "\nown,US," + MAC + "\n");
        files["c.csv"] = "id,country," + other_header + "\nother,CA," + MAC + "\n";
        return costIn(files, "and also");
    };
    EXPECT_EQ(twice("hw-address", "hw-address"), "error, none, default");
    EXPECT_EQ(twice("hw-address", "MAC Address*"), "doubtful-rule, own, default");
    EXPECT_EQ(twice("MAC Address*", "MAC Address*"), "doubtful-rule, none, default");
}

} // namespace civic::test
