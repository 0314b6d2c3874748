#include "kea/config/findings.h"
#include "kea/control/agent_numbers.h"
#include "kea/control/echoing_kea.h"
#include "kea/control/find_sockets.h"

namespace civic::test {
namespace {

using ::testing::StartsWith;

TEST(Url, IsUsableWithAnyHostPortAndPath) {
    for (const char* const url : {"http://192.0.2.1", "HTTPS://kea.example.org:8000/",
                                  "https://[2001:db8::1]:65535/kea/one", "http://[::1]"}) {
        EXPECT_EQ(urlFault(url), "") << url;
    }
}

TEST(Url, HasItsFaultNamed) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "does not start with http://"},
        {"192.0.2.1:8000", "does not start with http://"},
        {"file:///etc/hosts", "does not start with http://"},
        {"http://", "no valid host"},
        {"http://[::1:8000/", "no valid host"},
        {"http://[192.0.2.1]/", "no valid host"},
        {"http://2001:db8::1/", "port is not a number"},
        {"http://a:0/", "port is not a number"},
        {"http://a:65536/", "port is not a number"},
        {"http://a/b c", "has a space"},
        {"http://a/\r\nX:1", "has a space"},
        {"http://a/?token=1", "has a space, a ?"},
        {"http://pat@a/", "holds a user or a password"}};
    for (const auto& [url, fault] : cases) {
        EXPECT_THAT(urlFault(url), HasSubstr(fault)) << url;
    }
}

TEST(Url, IsShownWithoutCredentials) {
    EXPECT_EQ(withoutCredentials("https://a:8000/b"), "https://a:8000/b");
    EXPECT_EQ(withoutCredentials("https://pat:s@e/cret@a/"), "https://...@a/");
    EXPECT_EQ(withoutCredentials("pat:secret@a"), "...@a");
    EXPECT_EQ(withoutCredentials("https://pat:se#cret@a/"), "https://...");
    EXPECT_EQ(withoutCredentials("https://a/?token=secret"), "https://a/?...");
}

TEST(ControlClient, ExposesAPasswordOnlyInPlainHttpBeyondLoopback) {
    const auto exposes = [](const char* socket) {
        return ControlClient{socket, 1, {"pat", "secret"}}.exposesPassword();
    };
    for (const char* const socket : {"http://127.0.0.2:1/", "http://[::1]/", "http://LocalHost",
                                     "https://192.0.2.1/", "/run/kea/socket"}) {
        EXPECT_FALSE(exposes(socket)) << socket;
    }
    for (const char* const socket :
         {"http://192.0.2.1/", "http://[2001:db8::1]/", "http://127.0.0.1.example.org/"}) {
        EXPECT_TRUE(exposes(socket)) << socket;
    }
    EXPECT_FALSE(ControlClient{"http://192.0.2.1/"}.exposesPassword());
}

TEST(ControlClient, GivesEachThreadItsOwnAnswersOnAConnectionThatItKeepsOrRenews) {
    const EchoingKea listener;
    ControlClient kea{listener.url(), 60};
    kea.http.service = "dhcp4";
    const auto ask = [&kea](const std::string& prefix) {
        for (int i = 0; i < 20; ++i) {
            const std::string command = prefix + std::to_string(i);
            EXPECT_EQ(kea.require(command).dump(),
                      R"({"command":")" + command + R"(","service":["dhcp4"]})");
        }
    };
    std::array<std::thread, 3> threads{std::thread(ask, "a"), std::thread(ask, "b"),
                                       std::thread(ask, "c")};
    for (std::thread& thread : threads) {
        thread.join();
    }
    EXPECT_EQ(listener.connections(), 6);
}

ControlError errorOf(const ControlClient& kea) {
    try {
        kea.ask("civic-status");
    } catch (const ControlError& error) {
        return error;
    }
    return {"", "no failure"};
}

TEST(ControlClient, RefusesAUrlWithAPasswordAndDoesNotRepeatIt) {
    EXPECT_THAT(errorOf({"http://pat:secret@127.0.0.1:1/", 60}).what(),
                StartsWith("http://...@127.0.0.1:1/: the URL holds a user or a password"));
}

TEST(ControlError, GivesItsCauseWithoutTheAdviceForTheCommand) {
    const TemporaryFolder folder{Files()};
    const ControlError absent = errorOf({folder.path() + "/absent", 60});
    EXPECT_EQ(absent.cause(), folder.path() + "/absent: there is no such socket");
    EXPECT_FALSE(absent.timedOut());
    const ControlError late = ControlError::afterTimeout("a\nb", 0.5);
    EXPECT_EQ(late.cause(), "a\\x0ab: timed out with no answer in 0.5 s");
    EXPECT_TRUE(late.timedOut());
}

TEST(ServersBehind, AsksNothingAboutAUnixSocketOrANamedService) {
    ControlClient kea{"absent", 60};
    EXPECT_EQ(serversBehind(kea).at(0).name(), "absent");
    kea.socket = "http://127.0.0.1:1/";
    kea.http.service = "dhcp6";
    EXPECT_EQ(serversBehind(kea).at(0).name(), "http://127.0.0.1:1/ (dhcp6)");
}

/// The password in a file with this text, or the fault.
std::string passwordIn(const std::string& text, const std::string& name = "/file") {
    const TemporaryFolder folder(Files{{"file", text}});
    try {
        return readPasswordFile(folder.path() + name);
    } catch (const std::runtime_error& error) {
        return replaced(error.what(), folder.path(), "$");
    }
}

TEST(PasswordFile, GivesItsFirstLineWithItsSpaces) {
    for (const char* const text : {" a b ", " a b \n", " a b \r\nmore\n"}) {
        EXPECT_EQ(passwordIn(text), " a b ");
    }
}

TEST(PasswordFile, IsRefusedIfItHoldsNoPassword) {
    for (const char* const text : {"", "\r\nsecret\n"}) {
        EXPECT_EQ(passwordIn(text), "$/file: the first line is empty; write the password there");
    }
    for (const std::string& text : {std::string(1025, 'x'), "a\0b"s}) {
        EXPECT_THAT(passwordIn(text), StartsWith("$/file: the first line is too long"));
    }
    EXPECT_THAT(passwordIn("", "/absent"),
                StartsWith("$/absent: the password file cannot be read"));
    EXPECT_THAT(passwordIn("", "/"), StartsWith("$/: the password file cannot be read"));
}

/// Each client that the configuration gives, as its name and its access with | between them, or the
/// fault. A $ stands for the folder, in and out.
std::vector<std::string> clientsFor(const std::string& config) {
    const TemporaryFolder secrets(Files{{"user", "pat\n"}, {"word", "a:b\n"}, {"bare", "ab\n"}});
    const TemporaryFolder folder(Files{{"kea.conf", replaced(config, "$", secrets.path())}});
    std::vector<std::string> found;
    try {
        for (const ControlClient& kea : findSockets({}, {folder.path() + "/kea.conf"})) {
            const HttpAccess& http = kea.http;
            found.push_back(join({kea.name(), http.user, http.password, http.trust_anchor,
                                  http.cert_file, http.key_file},
                                 "|"));
        }
    } catch (const std::runtime_error& error) {
        found.push_back(replaced(replaced(error.what(), folder.path(), "$"), secrets.path(), "$"));
    }
    return found;
}

std::string clientFor(const std::string& keys) {
    return clientsFor(R"({"Dhcp4": {"control-sockets": [{"socket-type": "http", )" + keys + "}]}}")
        .at(0);
}

std::string loginFor(const std::string& clients) {
    return clientFor(R"("authentication": {"directory": "$", "clients": [)" + clients + "]}");
}

TEST(FindSockets, ReachesAnHttpSocketOnEveryAddressThroughLoopback) {
    EXPECT_EQ(clientFor(""), "http://127.0.0.1:8000/|||||");
    EXPECT_EQ(clientFor(R"("socket-address": "0.0.0.0", "socket-port": 81)"),
              "http://127.0.0.1:81/|||||");
    EXPECT_EQ(clientFor(R"("socket-address": "::")"), "http://[::1]:8000/|||||");
    EXPECT_EQ(clientFor(R"("socket-address": "2001:db8::1")"), "http://[2001:db8::1]:8000/|||||");
    EXPECT_THAT(clientFor(R"("socket-port": 65536)"),
                StartsWith("$/kea.conf:1: the address or the port for HTTP is not valid"));
}

TEST(FindSockets, TakesKeasKeyOnlyIfKeaWantsACertificate) {
    const std::string tls = R"("trust-anchor": "/a", "cert-file": "/c", "key-file": "/k", )";
    EXPECT_EQ(clientFor(tls), "https://127.0.0.1:8000/|||/a|/c|/k");
    EXPECT_EQ(clientFor(tls + R"("cert-required": false)"), "https://127.0.0.1:8000/|||/a||");
}

TEST(FindSockets, LogsInAsTheFirstClientThatItCanRead) {
    const std::string url = "http://127.0.0.1:8000/";
    EXPECT_EQ(loginFor(""), url + "|||||");
    EXPECT_EQ(loginFor(R"({"user": "sam", "password": "x"}, {"user": "pat"})"), url + "|sam|x|||");
    EXPECT_EQ(loginFor(R"({"user-file": "user", "password-file": "/word"})"), url + "|pat|a:b|||");
    EXPECT_EQ(loginFor(R"({"password-file": "absent"}, {"password-file": "word"})"),
              url + "|a|b|||");
    EXPECT_THAT(loginFor(R"({"password-file": "absent"}, {"password-file": "bare"})"),
                StartsWith(R"($/kea.conf:1: none of these "clients" can be used to log in: )"
                           "$/absent: the password file cannot be read"));
    EXPECT_THAT(loginFor(R"({"password-file": "bare"})"), HasSubstr("one has no user"));
}

TEST(FindSockets, GivesAControlAgentOnceForEachDhcpServer) {
    EXPECT_THAT(
        clientsFor(R"({"Control-agent": {"http-host": "192.0.2.1", "http-port": 81,
                               "control-sockets": {"d2": {}, "dhcp6": {}, "dhcp4": {}}}})"),
        ElementsAre("http://192.0.2.1:81/ (dhcp4)|||||", "http://192.0.2.1:81/ (dhcp6)|||||"));
    EXPECT_THAT(clientsFor(R"({"Control-agent": {"control-sockets": {"d2": {}}}})"),
                ElementsAre(StartsWith("$/kea.conf:1: this Control Agent reaches no DHCP server")));
}

TEST(AgentNumbers, LoseTheFractionAfterAnExponentButNotInAString) {
    EXPECT_EQ(
        withValidExponents(R"([5e-05.0, -1e+06.0, 2.0, 1.5e-05, true, "\" 5e-05.0\\", 1e-07.0])"),
        R"([5e-05, -1e+06, 2.0, 1.5e-05, true, "\" 5e-05.0\\", 1e-07])");
}

std::string restored(const std::string& latitude, const std::string& longitude) {
    // The Sydney Opera House of RFC 6225.
    Json page = Json::parse(R"({"clients": [7, {"geoloc": "4bbc49360d492e6e2ec313c00021b341", )"
                            R"("coordinates": {"latitude": )" +
                            latitude + R"(, "longitude": )" + longitude + "}}]}");
    restoreDegrees(page);
    return page["clients"][1]["coordinates"].dump();
}

TEST(AgentNumbers, GetTheirDigitsBackFromTheHex) {
    EXPECT_EQ(restored("-33.857", "151.215"),
              R"({"latitude":-33.8570095,"longitude":151.2152005})");
}

TEST(AgentNumbers, AreLeftAloneIfTheyLostNothing) {
    EXPECT_EQ(restored("-33.857009501", "151.215200514"),
              R"({"latitude":-33.857009501,"longitude":151.215200514})");
}

} // namespace
} // namespace civic::test
