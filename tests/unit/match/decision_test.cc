#include "match/decision.h"

#include "asking.h"

#include <gmock/gmock.h>

namespace civic::test {
namespace {

const std::string COORDINATES = "<coordinates latitude='38.54491' longitude='-121.74052'/>";
constexpr OptionData NO_HEX{false, false}, ADDRESS_HEX{true, false}, COORDINATES_HEX{false, true};

std::string nameOf(Decision::From from) {
    return std::array{"ours", "hex", "none"}.at(static_cast<size_t>(from));
}

/// Where the address comes from, and where the coordinates do.
std::string sources(const Loaded& loaded, const ClientFacts& client, OptionData hex) {
    GivenFacts facts({}, hex);
    const Decision decision = decide(*loaded.catalog, client, facts);
    EXPECT_EQ(decision.location != nullptr, decision.address == Decision::From::Us);
    return nameOf(decision.address) + " " + nameOf(decision.coordinates);
}

ClientFacts atPort(const std::string& circuit_id) {
    return clientWith({{"circuit-id", circuit_id}});
}

TEST(Decision, ARuleReplacesWhatItsLocationHasAndDoubtRemovesAll) {
    const Loaded loaded = loadXml(
        locations(place("mapped", "<port circuit-id='1'/>" + COORDINATES) +
                  place("plain", "<port circuit-id='2'/>") +
                  place("broken", "<port circuit-id='3'/>", "Atlantis") +
                  place("a", "<port circuit-id='4'/>") + room("b", "<port circuit-id='4'/>")));
    for (const OptionData hex : {NO_HEX, OptionData{true, true}}) {
        EXPECT_EQ(sources(loaded, atPort("1"), hex), "ours ours");
        EXPECT_EQ(sources(loaded, atPort("2"), hex), "ours hex");
        EXPECT_EQ(sources(loaded, atPort("3"), hex), "none none");
        EXPECT_EQ(sources(loaded, atPort("4"), hex), "none none");
        EXPECT_EQ(sources(loaded, atPort("5"), hex), "hex hex");
    }
}

TEST(Decision, FilesWithNoCoordinatesLeaveThoseOptionsToKea) {
    const Loaded loaded = loadXml(locations(place("broken", "<port circuit-id='3'/>", "Atlantis")));
    EXPECT_EQ(sources(loaded, atPort("3"), COORDINATES_HEX), "none hex");
}

TEST(Decision, TheDefaultYieldsToOptionData) {
    const Loaded loaded = loadXml(locations(place("rest", "<default/>" + COORDINATES)));
    EXPECT_EQ(sources(loaded, {}, NO_HEX), "ours ours");
    EXPECT_EQ(sources(loaded, {}, COORDINATES_HEX), "ours hex");
    EXPECT_EQ(sources(loaded, {}, ADDRESS_HEX), "hex hex");
    GivenFacts facts({}, ADDRESS_HEX);
    EXPECT_THAT(explain(*loaded.catalog, decide(*loaded.catalog, {}, facts).match),
                testing::HasSubstr("yields to Kea's option-data"));
}

TEST(Decision, AClientWhoseIdsAreUnknownGetsOnlyWhatNoPortOrSwitchCouldOutrank) {
    const std::string others = place("lift", "<client hw-address='02:00:00:00:00:01'/>") +
                               place("rest", "<default/>" + COORDINATES);
    ClientFacts lift = clientWith({{"hw-address", "02:00:00:00:00:01"}});
    ClientFacts phone;
    lift.ids_unknown = phone.ids_unknown = true;
    const auto both = [&](const std::string& rule) {
        const Loaded loaded = loadXml(locations(others + place("x", rule)));
        return sources(loaded, lift, NO_HEX) + ", " + sources(loaded, phone, NO_HEX);
    };
    EXPECT_EQ(both("<port circuit-id='1'/>"), "none none, none none");
    EXPECT_EQ(both("<switch remote-id='sw'/>"), "ours hex, none none");
    EXPECT_EQ(both("<subnet>192.0.2.0/24</subnet>"), "ours hex, ours ours");
}

TEST(Decision, KeaIsAskedOnlyWhatTheAnswerDependsOn) {
    struct Asked final : KeaFacts {
        SubnetFacts subnet() override {
            questions += "subnet ";
            return {};
        }
        OptionData optionData() override {
            questions += "option-data ";
            return {};
        }
        std::string questions;
    };
    const Loaded loaded =
        loadXml(locations(place("a", "<port circuit-id='1'/>") +
                          place("b", "<subnet>192.0.2.0/24</subnet>") + place("c", "<default/>")));
    for (const auto& [client, expected] : std::vector<std::pair<ClientFacts, std::string>>{
             {atPort("1"), ""},
             {clientWith({{"ip", "192.0.2.7"}}), "subnet "},
             {{}, "subnet option-data "}}) {
        Asked kea;
        decide(*loaded.catalog, client, kea);
        EXPECT_EQ(kea.questions, expected);
        EXPECT_EQ(decideInAnySubnet(*loaded.catalog, client).has_value(), expected.empty());
    }
}

} // namespace
} // namespace civic::test
