#include "server/formats/held_response.h"

#include "support.h"

namespace civic::server {
namespace {

using namespace test;

std::string request(const std::string& inside) {
    return "<locationRequest xmlns='urn:ietf:params:xml:ns:geopriv:held' xmlns:v='urn:vendor'>" +
           inside + "</locationRequest>";
}

std::string device(const std::string& inside) {
    return "<device xmlns='urn:ietf:params:xml:ns:geopriv:held:id'>" + inside + "</device>";
}

std::string codeFor(const std::string& body) {
    return readHeldRequest(body).error.value_or(HeldError{"none", ""}).code;
}

/// The tuples that a location gets, by their initials.
std::string tuples(const std::string& inside, bool has_coordinates = true) {
    CallLocation location;
    location.coordinates = has_coordinates ? std::optional(Lci()) : std::nullopt;
    std::string initials;
    for (const LocationType type : typesFor(readHeldRequest(request(inside)), location)) {
        initials += has(location, type) ? (type == LocationType::Civic ? "c" : "g") : "";
    }
    return initials;
}

TEST(Held, TypesComeInTheOrderAskedForAndOthersFollow) {
    EXPECT_EQ(tuples(""), "cg");
    EXPECT_EQ(tuples("<locationType>geodetic civic geodetic</locationType>"), "gc");
    EXPECT_EQ(tuples("<locationType>locationURI</locationType>"), "cg");
    EXPECT_EQ(tuples("<locationType exact='false'>geodetic locationURI</locationType>", false),
              "c");
    EXPECT_EQ(tuples("<locationType>postal</locationType>"), "cg");
}

TEST(Held, ExactGivesJustThoseTypesOrNone) {
    EXPECT_EQ(tuples("<locationType exact='true'>civic</locationType>"), "c");
    EXPECT_EQ(tuples("<locationType exact=' 1 '>geodetic</locationType>"), "g");
    EXPECT_EQ(tuples("<locationType exact='true'>civic geodetic</locationType>", false), "");
    EXPECT_EQ(tuples("<locationType exact='true'>civic locationURI</locationType>"), "");
    EXPECT_EQ(tuples("<locationType exact='true'>any</locationType>", false), "c");
    EXPECT_EQ(tuples("<locationType exact='true'/>"), "cg");
    EXPECT_EQ(codeFor(request("<locationType exact='true'>postal</locationType>")),
              "cannotProvideLiType");
}

TEST(Held, WhatIsUnknownIsPassedOverWithAllInsideIt) {
    const HeldRequest read = readHeldRequest(
        "\xef\xbb\xbf" +
        request("<v:x>" + device("<ip>192.0.2.1</ip>") +
                "<locationType>geodetic</locationType></v:x>" +
                "<mac>nonsense</mac><v:device><ip>192.0.2.2</ip></v:device>" +
                device("<v:ip>192.0.2.3</v:ip><nai>a</nai><ip v='4'> 192.0.2.4 </ip>")) +
        "\n\0"s);
    EXPECT_FALSE(read.error);
    EXPECT_EQ(read.naming.fault, "");
    EXPECT_THAT(read.types, ElementsAre());
    ASSERT_EQ(read.naming.identifiers.size(), 1U);
    EXPECT_EQ(read.naming.identifiers[0].text, "192.0.2.4");
}

TEST(Held, BadXmlAndOtherMessagesAreErrors) {
    std::string crowded = "<v:x", deep;
    for (int i = 0; i < 65; ++i) {
        crowded += " v:a" + std::to_string(i) + " = ''";
        deep = "<v:x>" + deep + "</v:x>";
    }
    for (const std::string& body :
         {""s, "{}"s, request("<a>"), request("&b;"), request("\xff"), request("") + "<a/>",
          "<!DOCTYPE a [<!ENTITY b 'c'>]>" + request("&b;"), "<!DOCTYPE a>" + request(""),
          "\xff\xfe<\0a\0/\0>\0"s, request(crowded + "/>"), request(deep)}) {
        EXPECT_EQ(codeFor(body), "xmlError") << body;
    }
    EXPECT_EQ(codeFor("<locationRequest xmlns='urn:vendor'/>"), "unsupportedMessage");
    EXPECT_EQ(codeFor("<findService/>"), "unsupportedMessage");
    EXPECT_EQ(codeFor("<locationRequest/>"), "none");
}

TEST(Held, TheIdentifierIsRepeatedInTheSchemasSpellingAndStaysText) {
    const auto repeated = [](const std::string& inside) {
        return heldResponseText("",
                                readHeldRequest(request(device(inside))).naming.identifiers.at(0));
    };
    EXPECT_THAT(repeated("<ip>[2001:DB8::1]:5060</ip>"),
                HasSubstr(R"(<ip v="6">2001:db8::1</ip>)"));
    EXPECT_THAT(repeated("<mac>00005e00530a</mac>"), HasSubstr("<mac>00-00-5E-00-53-0A</mac>"));
    EXPECT_THAT(repeated("<uri>sip:&lt;a&amp;@192.0.2.1</uri>"),
                HasSubstr("<uri>sip:&lt;a&amp;@192.0.2.1</uri>"));
    EXPECT_THAT(heldErrorText({"badIdentifier", "<\x1b>"}), HasSubstr(">&lt;\\x1b&gt;</message>"));
}

} // namespace
} // namespace civic::server
