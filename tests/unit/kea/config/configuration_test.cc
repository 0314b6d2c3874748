#include "kea/config/configuration.h"

#include "kea/config/findings.h"
#include "kea/config/option_data.h"
#include "kea/config/option_octets.h"
#include "kea/config/values.h"

#include <nlohmann/json.hpp>

namespace civic::test {
namespace {

using ::testing::IsEmpty;
using ::testing::StartsWith;

/// The member "v" of kea.conf as plain JSON, or else the error.
std::string readValue(const Files& files) {
    const TemporaryFolder folder(files);
    Diagnostics diagnostics;
    const std::optional<KeaJson> file = KeaJson::read(folder.path() + "/kea.conf", diagnostics);
    return file ? member(file->root(), "v").dump() : findingsOf(diagnostics, folder).at(0);
}

std::string readValue(const std::string& value) {
    return readValue(Files{{"kea.conf", "{\"v\": " + value + "}"}});
}

TEST(KeaJson, SkipsThreeKindsOfCommentButNotInsideAString) {
    EXPECT_EQ(readValue("[1, # ]\n 2, // ]\n 3 /* ],\n */, \"# // /* <?\"]"),
              R"([1,2,3,"# // /* <?"])");
}

TEST(KeaJson, TakesSpareCommasAndLooseNumbers) {
    EXPECT_EQ(readValue("[1,, 2,,, ]"), "[1,2]");
    EXPECT_EQ(readValue("[+1, 010, .5, -5., 1.e2]"), "[1,10,0.5,-5.0,100.0]");
}

TEST(KeaJson, ReadsAStringAsOctets) {
    const TemporaryFolder folder(Files{{"kea.conf", "{\"v\": \"\xff\\u00e9\\\"\"}"}});
    Diagnostics diagnostics;
    const KeaJson file = KeaJson::read(folder.path() + "/kea.conf", diagnostics).value();
    EXPECT_EQ(textIn(file.root(), "v"), "\xff\xe9\"");
}

TEST(KeaJson, LooksForAnIncludeBesideItsFileAndThenBesideTheFirstFile) {
    EXPECT_EQ(readValue(Files{{"kea.conf", R"({"v": [<?include "parts/list"?>]})"},
                              {"parts/list", R"(<?include "near"?>, <?include "far"?>)"},
                              {"parts/near", "1 # no line end"},
                              {"near", "9"},
                              {"far", "2"}}),
              "[1,2]");
}

TEST(KeaJson, KnowsTheFileAndLineOfEachObject) {
    const TemporaryFolder folder(
        Files{{"kea.conf", "{ /* two\nlines */ \"a\": {},\n<?include\n\"part\"?>,\n\"c\": {} }"},
              {"part", "\n\n\"b\": {}"}});
    Diagnostics diagnostics;
    const KeaJson file = KeaJson::read(folder.path() + "/kea.conf", diagnostics).value();
    const auto origin = [&](const char* key) {
        return file.originOf(member(file.root(), key)).place().text();
    };
    EXPECT_EQ(origin("a"), folder.path() + "/kea.conf:2");
    EXPECT_EQ(origin("b"), folder.path() + "/part:3");
    EXPECT_EQ(origin("c"), folder.path() + "/kea.conf:5");
}

TEST(KeaJson, NamesTheFileAndLineOfAnError) {
    EXPECT_EQ(readValue(Files{{"kea.conf", R"({"v": <?include "part"?>})"}, {"part", "[1,\n2 3]"}}),
              "part:2: error: this is not valid JSON; look for a missing comma, quote or bracket, "
              "or run kea-dhcp4 -t");
    EXPECT_EQ(readValue("\n/* 1"), "kea.conf:2: error: '/*' is not closed; add */");
    EXPECT_EQ(readValue(R"(<?import "a"?>)"),
              R"(kea.conf:1: error: this is not an include; write <?include "file"?>)");
    EXPECT_EQ(readValue(R"(<?include "kea.conf"?>)"),
              "kea.conf:1: error: includes are nested more than 11 deep; look for a loop");
    EXPECT_EQ(readValue("1e999"),
              "kea.conf: error: this is not valid JSON; a number in it is too large");
    EXPECT_THAT(readValue(R"(<?include "absent"?>)"), StartsWith("absent: error: "));
}

TEST(KeaJson, DoesNotReadWhatKeaRefusesAsSomeOtherNumber) {
    for (const std::string value : {".", "-", "1.2.3", "1+2", "1e", "0x10", "1/**/2"}) {
        EXPECT_THAT(readValue(value), StartsWith("kea.conf:1: error: this is not valid JSON"))
            << value;
    }
}

TEST(KeaOctets, AreQuotedTextOrHex) {
    EXPECT_EQ(keaOctets("'Gi1/0/7'"), "Gi1/0/7");
    EXPECT_EQ(keaOctets("2:55:53"), "\2US");
    EXPECT_EQ(keaOctets("0x25553"), "\2US");
    EXPECT_EQ(keaOctets("Gi1/0/7"), std::nullopt);
}

TEST(KeaOctets, OfTheCivicOptionComeFromOneFieldInV4AndThreeInV6) {
    const auto read = [](const char* data, unsigned family) {
        return civicOctets(nlohmann::json{{"data", data}}, family);
    };
    EXPECT_EQ(read("02 5553", 4).octets, "\2US");
    EXPECT_FALSE(read("02 5553", 4).has_surplus);
    EXPECT_TRUE(read("025553, 00", 4).has_surplus);
    EXPECT_EQ(read("2, 21843, 1c0137", 6).octets, "\2US\x1c\1"
                                                  "7");
    EXPECT_EQ(read("0x02, 555A, 1c0137", 6).octets, "\2UZ\x1c\1"
                                                    "7");
    EXPECT_EQ(read("2, 21843", 6).octets, std::nullopt);
    EXPECT_EQ(read("256, 21843, 00", 6).octets, std::nullopt);
}

struct ReadConfig {
    KeaConfig config;
    std::vector<std::string> findings;
};

ReadConfig readConfig(const std::string& text) {
    const TemporaryFolder folder(Files{{"kea.conf", withOptionData(text)}});
    Diagnostics diagnostics;
    KeaConfig config = readKeaConfigs({folder.path() + "/kea.conf"}, diagnostics);
    return {std::move(config), findingsOf(diagnostics, folder)};
}

IpAddress ip(const char* text) {
    return IpAddress::parse(text).value();
}

TEST(KeaConfig, HasEachSubnetWithItsOwnAndItsSharedNetworksLocation) {
    const ReadConfig read = readConfig(R"({"Dhcp4": {
        "subnet4": [{"subnet": "192.0.2.0/24"}],
        "shared-networks": [{"user-context": {"civic-location": "campus"}, "subnet4": [
            {"subnet": "192.0.2.128/25", "user-context": {"civic-location": "hall"}}]}]}})");
    EXPECT_THAT(read.findings, IsEmpty());
    EXPECT_THAT(read.config.families, ElementsAre(4U));
    EXPECT_THAT(read.config.namedLocations(), ElementsAre("campus", "hall"));
    ASSERT_EQ(read.config.subnets.size(), 2U);
    EXPECT_EQ(read.config.subnets[0].facts().network_location, std::nullopt);
    EXPECT_EQ(read.config.subnets[1].facts().subnet_location, "hall");
    EXPECT_EQ(read.config.subnets[1].facts().network_location, "campus");
    EXPECT_EQ(read.config.subnets[1].origin.line, 4U);
}

TEST(KeaConfig, PutsAnAddressInTheSmallestSubnetThatHoldsIt) {
    const KeaConfig config = readConfig(R"({"Dhcp4": {"subnet4": [
        {"subnet": "192.0.2.0/24"}, {"subnet": "192.0.2.128/25"}]}})")
                                 .config;
    EXPECT_EQ(config.subnetHolding(ip("192.0.2.127")), &config.subnets.at(0));
    EXPECT_EQ(config.subnetHolding(ip("192.0.2.128")), &config.subnets.at(1));
    EXPECT_EQ(config.subnetHolding(ip("198.51.100.1")), nullptr);
}

TEST(KeaConfig, HasTheParametersOfOurHookAndOfNoOther) {
    const KeaConfig config = readConfig(R"({"Dhcp6": {"hooks-libraries": [
        {"library": "libdhcp_other.so", "parameters": {"csv-encoding": "latin1"}},
        {"library": "/usr/lib/libdhcp_civic.so",
         "parameters": {"csv-encoding": "windows-1250", "legacy-catypes": true}}]}})")
                                 .config;
    EXPECT_EQ(config.csv_encoding, "windows-1250");
    EXPECT_TRUE(config.legacy_catypes);
}

TEST(KeaConfig, ReportsAFileWithNoServerAndASubnetWithNoPrefix) {
    EXPECT_THAT(readConfig(R"({"Control-agent": {}})").findings,
                ElementsAre("kea.conf:1: error: there is no Dhcp4 or Dhcp6 in this file; give "
                            "kea-dhcp4.conf or kea-dhcp6.conf"));
    EXPECT_THAT(readConfig("{\"Dhcp4\": {\"subnet4\": [\n{\"subnet\": \"x\"}]}}").findings,
                ElementsAre("kea.conf:2: error: the subnet 'x' is not a prefix; write it like "
                            "192.0.2.0/24"));
}

/// What option-data has for the device 00:00:5e:00:53:01 at 192.0.2.10 on the port p1, in the class
/// "phones". `server` and `subnet` are members to add to Dhcp4 and to its subnet 192.0.2.0/24.
std::string supplied(const std::string& server, const std::string& subnet = "") {
    const KeaConfig config = readConfig(R"({"Dhcp4": {"subnet4": [{"subnet": "192.0.2.0/24", )" +
                                        subnet + "}], " + server + "}}")
                                 .config;
    ClientFacts client;
    client.hw_address = "\0\0\x5e\0\x53\1"s;
    client.ids.circuit_id = "p1";
    client.classes = {"ALL", "phones"};
    client.address = ip("192.0.2.10");
    const OptionData found = optionDataFor(config, &config.subnets.at(0), client);
    return std::string(found.address ? "address" : "") + (found.coordinates ? "coordinates" : "");
}

TEST(KeaOptionData, ComesFromEachLevelThatTheClientIsIn) {
    EXPECT_EQ(supplied(""), "");
    EXPECT_EQ(supplied("@a"), "address");
    EXPECT_EQ(supplied(R"("client-classes": [{"name": "phones", @a}])"), "address");
    EXPECT_EQ(supplied("", "@a"), "address");
    EXPECT_EQ(supplied("", R"("pools": [{"pool": "192.0.2.10 - 192.0.2.19", @a}])"), "address");
    EXPECT_EQ(supplied("", R"("reservations": [{"hw-address": "0:0:5E:0:53:1", @a}])"), "address");
    EXPECT_EQ(supplied("", R"("reservations": [{"circuit-id": "'p1'", @a}])"), "address");
}

TEST(KeaOptionData, DoesNotComeFromAnotherClassPoolOrReservation) {
    EXPECT_EQ(supplied(R"("client-classes": [{"name": "printers", @a}])"), "");
    EXPECT_EQ(supplied("", R"("pools": [{"pool": "192.0.2.16/28", @a}])"), "");
    EXPECT_EQ(supplied("", R"("reservations": [{"circuit-id": "'p2'", @a}])"), "");
}

TEST(KeaOptionData, OfASharedNetworkIsForItsSubnetsOnly) {
    const KeaConfig config = readConfig(R"({"Dhcp4": {"subnet4": [{"subnet": "192.0.2.0/24"}],
        "shared-networks": [{@a, "subnet4": [{"subnet": "198.51.100.0/24"}]}]}})")
                                 .config;
    EXPECT_FALSE(optionDataFor(config, &config.subnets.at(0), {}).address);
    EXPECT_TRUE(optionDataFor(config, &config.subnets.at(1), {}).address);
}

TEST(KeaOptionData, CountsOnlyOurOptionsWhenTheyAreSentToThisClient) {
    const auto entry = [](const std::string& members) {
        return supplied(R"("option-data": [{)" + members + "}]");
    };
    EXPECT_EQ(entry(R"("code": 99)"), "address");
    EXPECT_EQ(entry(R"("code": 123)"), "coordinates");
    EXPECT_EQ(entry(R"("name": "geoloc")"), "coordinates");
    EXPECT_EQ(entry(R"("code": 36)"), "");
    EXPECT_EQ(entry(R"("code": 99, "space": "vendor-4491")"), "");
    EXPECT_EQ(entry(R"("code": 99, "never-send": true)"), "");
    EXPECT_EQ(entry(R"("code": 99, "client-classes": ["printers"])"), "");
    EXPECT_EQ(entry(R"("code": 99, "client-classes": ["printers", "phones"])"), "address");
}

TEST(KeaOptionData, OfAGlobalReservationAppliesOnlyIfEnabledAndNotHiddenByTheSubnets) {
    const std::string global = R"("reservations": [{"circuit-id": "'p1'", @a}], )";
    const std::string enabled = global + R"("reservations-global": true)";
    const std::string local = R"("reservations": [{"circuit-id": "'p1'"}], )";
    EXPECT_EQ(supplied(global), "");
    EXPECT_EQ(supplied(enabled), "address");
    EXPECT_EQ(supplied(enabled, R"("reservations-global": false)"), "");
    EXPECT_EQ(supplied(enabled, local), "");
    EXPECT_EQ(supplied(enabled, local + R"("reservations-in-subnet": false)"), "address");
}

TEST(KeaOptionData, ComesFromTheReservationWhoseIdentifierKeaTriesFirst) {
    const std::string both =
        R"("reservations": [{"hw-address": "00:00:5e:00:53:01"}, {"circuit-id": "'p1'", @a}])";
    EXPECT_EQ(supplied("", both), "");
    EXPECT_EQ(supplied(R"("host-reservation-identifiers": ["circuit-id", "hw-address"])", both),
              "address");
}

TEST(KeaOptionData, ForAClientInNoSubnetComesFromTheServerOfItsFamily) {
    const KeaConfig config = readConfig(R"({"Dhcp4": {}, "Dhcp6": {@a}})").config;
    ClientFacts client;
    EXPECT_TRUE(optionDataFor(config, nullptr, client).address);
    client.address = ip("2001:db8::1");
    EXPECT_TRUE(optionDataFor(config, nullptr, client).address);
    client.address = ip("192.0.2.1");
    EXPECT_FALSE(optionDataFor(config, nullptr, client).address);
}

} // namespace
} // namespace civic::test
