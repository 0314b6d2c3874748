#include "kea/config/findings.h"
#include "kea/control/devices.h"
#include "kea/control/find_sockets.h"
#include "kea/control/reload.h"
#include "kea/control/scripted_kea.h"

#include <cstdlib>

namespace civic::test {
namespace {

using ::testing::IsEmpty;
using ::testing::StartsWith;
using Texts = std::vector<std::string>;

/// What findSockets() gives or throws for kea.conf. A $ stands for the folder, in and out.
Texts socketsFor(const std::string& config, Texts named = {}) {
    const TemporaryFolder folder(Files{{"kea.conf", config}});
    for (std::string& socket : named) {
        socket = replaced(socket, "$", folder.path());
    }
    setenv("KEA_CONTROL_SOCKET_DIR", folder.path().c_str(), 1);
    Texts found;
    try {
        for (const ControlClient& kea : findSockets(named, {folder.path() + "/kea.conf"})) {
            found.push_back(kea.name());
        }
    } catch (const std::runtime_error& error) {
        found = Texts(1, error.what());
    }
    unsetenv("KEA_CONTROL_SOCKET_DIR");
    for (std::string& text : found) {
        text = replaced(text, folder.path(), "$");
    }
    return found;
}

TEST(FindSockets, GivesTheUnixSocketOfEachServerInKeasDirectory) {
    EXPECT_THAT(socketsFor(R"({"Dhcp4": {"control-socket": {"socket-name": "four"}},
        "Dhcp6": {"control-sockets": [{"socket-type": "http"},
                                      {"socket-type": "unix", "socket-name": "six"}]}})"),
                ElementsAre("$/four", "$/six"));
}

TEST(FindSockets, GivesTheNamedSocketsFirstAndEachSocketOnce) {
    EXPECT_THAT(socketsFor(R"({"Dhcp4": {"control-socket": {"socket-name": "four"}},
                               "Dhcp6": {"control-socket": {"socket-name": "six"}}})",
                           {"$/./six", "$/other"}),
                ElementsAre("$/./six", "$/other", "$/four"));
}

TEST(FindSockets, SaysHowToAddASocketInTheFormThatTheFileUses) {
    EXPECT_THAT(socketsFor("{\n\"Dhcp4\": {}}"),
                ElementsAre(R"($/kea.conf:2: this server has no control socket; add )"
                            R"("control-socket": { "socket-type": "unix", "socket-name": )"
                            R"("$/kea4-ctrl-socket" } (from Kea 2.6.3, leave out the directory), )"
                            "check the file with kea-dhcp4 -t, and reload Kea"));
    EXPECT_THAT(socketsFor(R"({"Dhcp6": {"control-sockets": []}})"),
                ElementsAre(HasSubstr(R"("kea6-ctrl-socket" } to the list "control-sockets")")));
    EXPECT_THAT(socketsFor(R"({"Dhcp4": {"control-socket": {"socket-type": "udp"}}})"),
                ElementsAre(HasSubstr(R"(change "control-socket" to { "socket-type": "unix")")));
    EXPECT_THAT(socketsFor(R"({"Dhcp4": {"control-socket": {"socket-type": "unix"}}})"),
                ElementsAre(HasSubstr("this Unix control socket has no name")));
}

TEST(FindSockets, RefusesAFileThatIsNotAServersConfiguration) {
    EXPECT_THAT(socketsFor("{}"),
                ElementsAre("$/kea.conf: this has no Dhcp4 or Dhcp6; give the "
                            "configuration of kea-dhcp4, kea-dhcp6 or kea-ctrl-agent"));
    EXPECT_THAT(socketsFor("{\n]"),
                ElementsAre(StartsWith("$/kea.conf:2: this is not valid JSON")));
}

/// The message of the ControlError that `action` throws, with "SOCKET" for the path.
std::string failureOf(const ControlClient& kea, const std::function<void()>& action) {
    try {
        action();
    } catch (const ControlError& error) {
        return replaced(error.what(), kea.socket, "SOCKET");
    }
    return "no failure";
}

std::string failureOfStatus(const ControlClient& kea) {
    return failureOf(kea, [&] { kea.require("civic-status"); });
}

std::string failureFor(const std::string& answer) {
    return failureOfStatus(ScriptedKea({answer}, ScriptedKea::Then::HangUp).client());
}

std::string success(const std::string& arguments) {
    return R"({"result": 0, "arguments": )" + arguments + "}";
}

TEST(ControlClient, ReadsAnAnswerWithoutWaitingForKeaToHangUp) {
    const ScriptedKea kea({R"({"result": 3, "text": "a \" } b", "arguments": {"n": [1]}})"});
    const ControlAnswer answer = kea.client().ask("civic-locate", {{"ip", "192.0.2.10"}});
    EXPECT_THAT(kea.requests(),
                ElementsAre(R"({"command":"civic-locate","arguments":{"ip":"192.0.2.10"}})"));
    EXPECT_EQ(answer.result, 3);
    EXPECT_EQ(answer.text, "a \" } b");
    EXPECT_EQ(answer.arguments.dump(), R"({"n":[1]})");
}

TEST(ControlClient, ReadsAnAnswerThatComesInPieces) {
    const ScriptedKea kea({R"({"result": 0, "text": ")" + std::string(100000, '}') + "\"}"});
    EXPECT_EQ(kea.client().ask("civic-status").text.size(), 100000U);
    EXPECT_THAT(kea.requests(), ElementsAre(R"({"command":"civic-status"})"));
}

TEST(ControlClient, TakesEachOfKeasEscapesForOneOctet) {
    const ScriptedKea kea({success(R"({"hostname": "Z\u00c3\u00bcrich\u00ff"})")});
    EXPECT_EQ(kea.client().require("civic-locate").value("hostname", ""), "Z\xc3\xbcrich\xff");
}

TEST(ControlClient, ReportsAnErrorAnswer) {
    EXPECT_EQ(failureFor(R"({"result": 1, "text": "no database"})"),
              "SOCKET: civic-status failed: no database");
    EXPECT_THAT(failureFor(R"({"result": 2})"),
                StartsWith("SOCKET: this Kea does not have civic-status, so the hook is not"));
}

TEST(ControlClient, ReportsAnAnswerThatIsCutShort) {
    for (const char* const answer : {"", R"({"result": 0, "text": "a })"}) {
        EXPECT_EQ(failureFor(answer), "SOCKET: Kea closed the connection before its answer ended; "
                                      "see its log, and try again");
    }
}

TEST(ControlClient, ReportsAnAnswerThatIsNotKeas) {
    for (const std::string& answer :
         {"HTTP/1.0 400 Bad Request\r\n"s, R"({"result": "ok"})"s, "[]"s,
          success(std::string(64, '[') + std::string(64, ']'))}) {
        EXPECT_EQ(failureFor(answer), "SOCKET: the answer is not Kea's; give the control socket of "
                                      "kea-dhcp4 or kea-dhcp6");
    }
}

TEST(ControlClient, GivesUpOnASilentKeaAfterTheTimeout) {
    const ScriptedKea kea(Texts{});
    EXPECT_EQ(failureOfStatus(kea.client(0.05)),
              "SOCKET: timed out with no answer in 0.05 s; if Kea is only busy, raise --timeout");
}

TEST(ControlClient, SaysWhyItCannotConnect) {
    const TemporaryFolder folder(Files{{"file", ""}});
    EXPECT_THAT(failureOfStatus({folder.path() + "/absent", 60}),
                StartsWith("SOCKET: there is no such socket; start Kea"));
    EXPECT_THAT(failureOfStatus({folder.path() + "/file", 60}),
                StartsWith("SOCKET: nothing listens there; start Kea"));
    EXPECT_EQ(failureOfStatus({folder.path() + "/" + std::string(108, 'x'), 60}),
              "SOCKET: a socket's path has 1 to 107 octets; check it");
}

TEST(DevicePages, GoOnFromWhereEachPageSaysUntilOneNamesNoNext) {
    const ScriptedKea kea({success(R"({"n": 1, "next": "192.0.2.9"})"), success(R"({"n": 2})")});
    DevicePages pages(kea.client(), {{"limit", 1}});
    ASSERT_TRUE(pages.hasMore());
    EXPECT_EQ(pages.next().value("n", 0), 1);
    EXPECT_EQ(pages.position(), "192.0.2.9");
    ASSERT_TRUE(pages.hasMore());
    EXPECT_EQ(pages.next().value("n", 0), 2);
    EXPECT_FALSE(pages.hasMore());
    EXPECT_THAT(
        kea.requests(),
        ElementsAre(R"({"command":"civic-clients","arguments":{"limit":1}})",
                    R"({"command":"civic-clients","arguments":{"limit":1,"from":"192.0.2.9"}})"));
}

TEST(DevicePages, FailRatherThanRepeatAPage) {
    const ScriptedKea kea(Texts(2, success(R"({"next": "192.0.2.9"})")));
    DevicePages pages(kea.client(), Json::object());
    pages.next();
    pages.next();
    EXPECT_EQ(failureOf(kea.client(), [&] { pages.hasMore(); }),
              "SOCKET: civic-clients gives the same page again; check the lease database");
}

Texts questionsFor(const std::string& text) {
    Texts questions;
    for (const Json& question : locateQuestions(text)) {
        questions.push_back(question.dump());
    }
    return questions;
}

TEST(LocateDevice, AsksForEachThingThatTheTextMayBe) {
    EXPECT_THAT(questionsFor("192.0.2.10"), ElementsAre(R"({"ip":"192.0.2.10"})"));
    EXPECT_THAT(questionsFor("2001:db8:8000::/56"), ElementsAre(R"({"ip":"2001:db8:8000::"})"));
    EXPECT_THAT(questionsFor("0000.5e00.5301"), ElementsAre(R"({"hw-address":"0000.5e00.5301"})"));
    EXPECT_THAT(questionsFor("00:03:00:01:00:00:5e:01"),
                ElementsAre(R"({"ip":"00:03:00:01:00:00:5e:01"})",
                            R"({"duid":"00:03:00:01:00:00:5e:01"})",
                            R"({"hw-address":"00:03:00:01:00:00:5e:01"})"));
    EXPECT_THAT(questionsFor("192.0.2.1000"), IsEmpty());
}

TEST(LocateDevice, FollowsASearchToItsEndAndPassesOverAServerThatFails) {
    const ScriptedKea broken({R"({"result": 1, "text": "no database"})"});
    const ScriptedKea kea(
        {R"({"result": 3})", R"({"result": 1, "arguments": {"next": "a"}})",
         success(R"({"ip": "192.0.2.10", "last-seen": "2024-01-02T03:04:05Z"})")});
    Texts failures;
    std::vector<ControlClient> servers{broken.client(), kea.client()};
    const std::vector<LocatedDevice> found =
        locateDevice(servers, locateQuestions("00:03:00:01:00:00:5e:01"),
                     [&](const ControlError& error) { failures.emplace_back(error.what()); });
    ASSERT_EQ(found.size(), 1U);
    EXPECT_EQ(found[0].ip, "192.0.2.10");
    EXPECT_THAT(failures, ElementsAre(broken.path() + ": civic-locate failed: no database"));
    EXPECT_THAT(kea.requests(), ElementsAre(HasSubstr(R"({"ip":)"), HasSubstr(R"({"duid":)"),
                                            HasSubstr(R"(5e:01","from":"a"})")));
}

TEST(LocateDevice, RefusesADeviceThatCannotBeRead) {
    const ScriptedKea kea(Texts{});
    EXPECT_EQ(failureOf(kea.client(),
                        [&] {
                            readDevice(kea.client(), {{"last-seen", "noon"}});
                        }),
              "SOCKET: the hook gave a client that cannot be read: its last-seen 'noon' is not a "
              "time; use the hook and command of one release");
}

TEST(ReloadInBackground, WaitsForTheReloadAndAsksAgainIfItWasCancelled) {
    const std::string before = success(R"({"last-reload": {"serial": 4}})");
    const std::string started = R"({"result": 0})";
    const ScriptedKea kea({before, started, before, before, started,
                           success(R"({"reloading": true})"),
                           success(R"({"last-reload": {"serial": 5}})")});
    EXPECT_EQ(reloadInBackground(kea.client()).value().arguments.dump(),
              R"({"last-reload":{"serial":5}})");
    EXPECT_EQ(kea.requests().at(4), R"({"command":"civic-reload","arguments":{"wait":false}})");
}

TEST(ReloadInBackground, GivesNothingIfTheHookIsTooOld) {
    const ScriptedKea kea({success("{}"), R"({"result": 1})"});
    EXPECT_FALSE(reloadInBackground(kea.client()).has_value());
}

} // namespace
} // namespace civic::test
