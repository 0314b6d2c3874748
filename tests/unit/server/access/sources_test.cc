#include "server/access/sources.h"

#include "server/access/credentials.h"
#include "support.h"

namespace civic::server {
namespace {

IpAddress ip(const std::string& text) {
    return IpAddress::parse(text).value();
}

const User& pbx() {
    static const User user{"pbx", Password("a"), Role::Locate, {{ip("192.0.2.0"), 28}}};
    return user;
}

/// The milliseconds that a guess must wait, or -1.
long waitOf(Sources& sources, const std::string& source, TimePoint now, const User* user = &pbx()) {
    const std::optional<TimePoint> turn = sources.bookGuess(ip(source), user, now);
    return turn ? static_cast<long>((*turn - now) / 1ms) : -1;
}

TEST(Credentials, AreReadOnlyFromBasic) {
    const auto read = [](std::string_view header) {
        const std::optional<Credentials> given = credentialsIn(header);
        return given ? given->name + "|" + given->password : "none";
    };
    EXPECT_EQ(read("Basic cGJ4OmE6Yg=="), "pbx|a:b");
    EXPECT_EQ(read("basic   cGJ4Og=="), "pbx|");
    for (const char* const header : {"Basic", "Basic !!!", "Basic cGJ4", "Basic cGJ4Og== x"}) {
        EXPECT_EQ(read(header), "|") << header;
    }
    EXPECT_EQ(read("Bearer cGJ4OmE6Yg=="), "none");
    EXPECT_EQ(read(""), "none");
}

TEST(Sources, WrongPasswordsAreCheckedTenASecondAfterTheFirstFew) {
    Sources sources;
    const TimePoint now = Clock::now();
    for (long guess = 0; guess <= 20; ++guess) {
        EXPECT_EQ(waitOf(sources, "198.51.100.1", now), std::max(0L, guess - 5) * 100);
    }
    EXPECT_EQ(waitOf(sources, "198.51.100.1", now), -1);
    EXPECT_EQ(waitOf(sources, "198.51.100.2", now), 0);
    EXPECT_EQ(waitOf(sources, "198.51.100.1", now, nullptr), 0);
    EXPECT_EQ(waitOf(sources, "198.51.100.1", now + 1600ms), 0);
}

TEST(Sources, RightPasswordsNeverWait) {
    Sources sources;
    const TimePoint now = Clock::now();
    for (int login = 0; login < 100; ++login) {
        ASSERT_EQ(waitOf(sources, "192.0.2.1", now), 0);
        sources.forgiveGuess(ip("192.0.2.1"), pbx());
    }
}

TEST(Sources, AnIpv6NetworkHasALimitThatOneNeighbourCannotReach) {
    const User anywhere{"a", Password("a"), Role::Locate, {}};
    const User limited{"b", Password("b"), Role::Locate, {{ip("2001:db8::5000"), 116}}};
    Sources sources;
    const TimePoint now = Clock::now();
    for (int guess = 0; guess < 1000; ++guess) {
        waitOf(sources, "2001:db8::66", now, &anywhere);
    }
    EXPECT_EQ(waitOf(sources, "2001:db8::5060", now, &anywhere), 0);
    for (int host = 100; host < 200; ++host) {
        for (const User* const user : {&anywhere, &limited}) {
            waitOf(sources, "2001:db8::" + std::to_string(host), now, user);
        }
    }
    EXPECT_EQ(waitOf(sources, "2001:db8::999", now, &anywhere), -1);
    EXPECT_EQ(waitOf(sources, "2001:db8::5060", now, &limited), 0);
}

TEST(Sources, APbxIsKnownByItsNetworksOrByHavingLoggedIn) {
    Sources sources;
    Settings settings;
    settings.users = {pbx()};
    EXPECT_TRUE(sources.isPbx(settings, ip("192.0.2.15")));
    EXPECT_FALSE(sources.isPbx(settings, ip("192.0.2.16")));
    sources.notePbx(ip("192.0.2.16"));
    EXPECT_TRUE(sources.isPbx(settings, ip("192.0.2.16")));
    EXPECT_FALSE(sources.isPbx(settings, ip("127.0.0.1")));
    settings.users[0].networks.clear();
    EXPECT_TRUE(sources.isPbx(settings, ip("127.0.0.1")));
    EXPECT_TRUE(sources.isPbx(settings, ip("::1")));
    EXPECT_FALSE(sources.isPbx(settings, ip("192.0.2.15")));
}

TEST(Sources, EachPhoneHasItsOwnRate) {
    Sources sources;
    const TimePoint now = Clock::now();
    for (int question = 0; question < 30; ++question) {
        ASSERT_TRUE(sources.mayAsk(ip("192.0.2.1"), now));
    }
    EXPECT_FALSE(sources.mayAsk(ip("192.0.2.1"), now + 199ms));
    EXPECT_TRUE(sources.mayAsk(ip("192.0.2.2"), now));
    EXPECT_TRUE(sources.mayAsk(ip("192.0.2.1"), now + 200ms));
}

} // namespace
} // namespace civic::server
