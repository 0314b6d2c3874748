#include "server/config/settings.h"

#include "kea/config/findings.h"

#include <filesystem>

namespace civic::server {
namespace {

using namespace test;

const std::string LISTENER = R"("listeners": [ { "address": "127.0.0.1", "port": 8099 } ],)";
const std::string KEA = R"("kea": [ { "socket": "/run/kea/kea4-ctrl-socket" } ],)";
const std::string PHONES = R"("self-networks": [ "192.0.2.0/24" ],)";

struct Reading {
    std::optional<Settings> settings;
    std::string problems; ///< One on each line, without the folder.
};

Reading readText(const std::string& text) {
    const TemporaryFolder folder(Files{{"a.conf", text},
                                       {"secret", "0123456789abcdef\n"},
                                       {"short", "1234\n"},
                                       {"spaced", "0123456789abcdef \n"},
                                       {"empty", "\n"}});
    for (const char* const name : {"/secret", "/short", "/empty"}) {
        std::filesystem::permissions(folder.path() + name, std::filesystem::perms::owner_read);
    }
    std::vector<Problem> problems;
    Reading reading{readSettings(folder.path() + "/a.conf", problems), {}};
    for (const Problem& problem : problems) {
        reading.problems += replaced(problem.text(), folder.path() + "/", "") + "\n";
    }
    return reading;
}

/// `more` starts on line 2.
Reading read(const std::string& usual, const std::string& more) {
    return readText(R"({ "CivicServer": { )" + usual + "\n" + more + "} }");
}

using Cases = std::vector<std::pair<std::string, std::string>>;

/// Each case's text takes the place of the $ in `frame`, and must give just its error.
void expectErrors(const std::string& usual, const std::string& frame, const Cases& cases) {
    for (const auto& [text, error] : cases) {
        const Reading reading = read(usual, replaced(frame, "$", text));
        EXPECT_FALSE(reading.settings) << text;
        EXPECT_THAT(reading.problems, ::testing::StartsWith("a.conf:2: error: " + error)) << text;
    }
}

TEST(Settings, AreReadInKeasDialect) {
    const Reading reading = read(PHONES, R"(
        // A comment, and spare commas.
        "listeners": [ { "address": "::", "port": 8099, "plain-passwords": true, }, ],
        "kea": [ { "url": "https://192.0.2.2:8000/", "user": "civic", "password-file": "secret" } ],
        "users": [ { "name": "büro", "password-file": "secret", "role": "view",
                     "networks": [ "192.0.2.5", "2001:db8::/64" ] } ],
        "log-requests": true)");
    ASSERT_EQ(reading.problems, "");
    const Settings& settings = reading.settings.value();
    EXPECT_EQ(settings.listeners.at(0).endpoint.text(), "[::]:8099");
    EXPECT_TRUE(settings.listeners[0].plain_passwords && settings.log_requests);
    EXPECT_EQ(settings.keas.at(0).http.password, "0123456789abcdef");
    const User& user = settings.users.at(0);
    EXPECT_EQ(settings.userNamed("büro"), &user);
    EXPECT_EQ(user.role, Role::View);
    EXPECT_EQ(user.networks.at(0).text(), "192.0.2.5/32");
    EXPECT_TRUE(user.password.is("0123456789abcdef"));
    for (const char* const guess : {"", "0123456789abcde", "0123456789abcdef\n"}) {
        EXPECT_FALSE(user.password.is(guess));
    }
}

TEST(Settings, EveryFaultIsReportedAtItsOwnKeysLine) {
    EXPECT_EQ(read(KEA + PHONES, R"("listeners": [ {
                                      "address": "here",
                                      "prot": 8099 } ],
                                    "log-requests": "yes")")
                  .problems,
              "a.conf:2: error: 'port' is missing; add it, as in \"port\": 8099\n"
              "a.conf:3: error: 'here' is not an IP address; give one of this machine's, or \"::\" "
              "for all of them\n"
              "a.conf:4: error: there is no key 'prot' here; did you mean port?\n"
              "a.conf:5: error: 'log-requests' has the wrong kind of value; give it true or false, "
              "without quotes\n");
}

TEST(Settings, AFileThatIsNotOursIsRefused) {
    for (const char* const text : {"[]", "7", R"({ "Dhcp4": {} })"}) {
        EXPECT_THAT(readText(text).problems, HasSubstr(R"(write { "CivicServer")")) << text;
    }
    EXPECT_THAT(readText(R"({ "CivicServer": [] })").problems, HasSubstr("give it an object"));
    EXPECT_EQ(readText("{\n\"a\" 1 }").problems,
              "a.conf:2: error: this is not valid JSON; look for a missing comma, quote or "
              "bracket\n");
}

TEST(Settings, NothingThatLimitsAccessIsPassedOver) {
    expectErrors(LISTENER + KEA, "$",
                 {{R"("self-networks": [ "192.0.2.7/24" ])", "'192.0.2.7/24' is not the start"},
                  {R"("self-networks": [ "phones" ])", "'phones' is not a network"},
                  {R"("self-networks": "192.0.2.0/24")", "'self-networks' has the wrong kind"},
                  {R"("self-networks": [], "self-networks": [])", "'self-networks' is given twice"},
                  {PHONES + R"("history": {})", "there is no key 'history'"}});
    const std::string pbx = R"("name": "pbx", "password-file": "secret")";
    expectErrors(
        LISTENER + KEA, R"("users": [ { $ } ])",
        {{pbx, "'role' is missing"},
         {pbx + R"(, "role": "admin")", "there is no role 'admin'"},
         {pbx + R"(, "role": "locate", "role": "view")", "'role' is given twice"},
         {pbx + R"(, "role": "locate", "networks": [])", "this user could log in from nowhere"},
         {pbx + R"(, "role": "locate", "network": [ "::1" ])", "there is no key 'network'"},
         {pbx + R"(, "role": "view" }, { "role": "view", )" + pbx, "there are two users"},
         {R"("name": "a:b", "password-file": "secret", "role": "view")", "HTTP cannot carry"},
         {R"("name": "a", "password-file": "empty", "role": "view")", "empty: the first line is"},
         {R"("name": "a", "password-file": "gone", "role": "view")", "gone: cannot be read"},
         {R"("name": "a", "password-file": "/dev/zero", "role": "view")", "/dev/zero: "}});
}

TEST(Settings, ABadListenerOrServerIsRefused) {
    const std::string here = R"("address": "127.0.0.1", "port": 8099)";
    expectErrors(
        KEA + PHONES, R"("listeners": [ $ ])",
        {{"", "there is nothing to listen on"},
         {R"({ "address": "::1", "port": 0 })", "'port' has the wrong kind"},
         {R"({ "address": "::1", "port": 65536 })", "'port' has the wrong kind"},
         {"{" + here + R"(}, { "address": "0.0.0.0", "port": 8099 })", "the listener on 127.0.0.1"},
         {"{" + here + R"(, "key-file": "secret" })", "'cert-file' and 'key-file' go together"},
         {"{" + here + R"(, "cert-file": "secret", "key-file": "secret" })",
          "the certificate or"}});
    expectErrors(LISTENER + PHONES, R"("kea": [ $ ])",
                 {{"", "there is no server to ask"},
                  {"{}", "a server has either"},
                  {R"({ "socket": "a", "url": "http://[::1]/" })", "a server has either"},
                  {R"({ "socket": "a", "user": "civic" })", "'user' is only for a 'url'"},
                  {R"({ "socket": "http://[::1]/" })", "'socket' is for a path"},
                  {R"({ "socket": "a" }, { "socket": "a" })", "this server is listed twice"},
                  {R"({ "url": "http://[::1]/", "user": "civic" })", "'user' and 'password-file'"},
                  {R"({ "url": "http://[::1]/", "service": "d2" })", "there is no service"},
                  {R"({ "url": "http://[::1]/", "trust-anchor": "secret" })", "'trust-anchor' is"},
                  {R"({ "url": "https://[::1]/", "trust-anchor": "gone" })", "gone: cannot be"},
                  {R"({ "url": "https://[::1]/", "trust-anchor": "secret" })",
                   "secret has no certificate"}});
}

TEST(Settings, APasswordInTheWrongPlaceIsNotRepeated) {
    for (const char* const more : {R"("kea": [ { "url": "https://civic:hunter2@192.0.2.2/" } ])",
                                   R"("kea": [ { "socket": "https://civic:hunter2@192.0.2.2/" } ])",
                                   R"("kea": [ { "socket": "a", "password": "hunter2" } ])"}) {
        EXPECT_THAT(read(LISTENER + PHONES, more).problems,
                    AllOf(HasSubstr("error"), Not(HasSubstr("hunter2"))));
    }
}

TEST(Settings, WhatIsOnlyUnwiseIsAWarning) {
    for (const auto& [more, warning] :
         Cases{{KEA, "nobody may ask"},
               {KEA + R"("users": [ { "name": "a", "password-file": "short", "role": "view" } ])",
                "this password is short"},
               {KEA + PHONES + R"("users": [ { "name": "a", "password-file": "secret",
                                               "role": "locate", "networks": [ "192.0.0.0/16" ] } ])",
                "192.0.0.0/16 overlaps the self-network 192.0.2.0/24"},
               {KEA + R"("users": [ { "name": "a", "password-file": "secret", "role": "locate",
                                      "networks": [ "192.0.2.5" ] } ])",
                "no listener takes a password from another machine"},
               {KEA + R"("users": [ { "name": "a", "password-file": "spaced", "role": "view" } ])",
                "this password has a space"},
               {PHONES + R"("kea": [ { "url": "http://192.0.2.2/", "user": "a",
                                       "password-file": "secret" } ])",
                "Kea's password crosses the network in clear"}}) {
        const Reading reading = read(LISTENER, more);
        EXPECT_TRUE(reading.settings) << reading.problems;
        EXPECT_THAT(reading.problems, HasSubstr("warning: " + warning));
    }
}

} // namespace
} // namespace civic::server
