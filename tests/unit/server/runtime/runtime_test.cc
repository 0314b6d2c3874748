#include "server/runtime/allowance.h"
#include "server/runtime/endpoint.h"
#include "server/runtime/event_loop.h"
#include "server/runtime/log.h"
#include "server/runtime/recent.h"
#include "support.h"

namespace civic::server {
namespace {

using namespace test;

TEST(Allowance, GivesABurstAndThenASteadyRate) {
    Allowance allowance(1s);
    const auto usesAt = [&](TimePoint now) {
        int uses = 0;
        while (uses < 100 && allowance.take(now, 200ms)) {
            ++uses;
        }
        return uses;
    };
    const TimePoint start = Clock::now();
    EXPECT_EQ(usesAt(start), 6);
    EXPECT_EQ(usesAt(start + 199ms), 0);
    EXPECT_EQ(usesAt(start + 1s), 5);
    EXPECT_EQ(usesAt(start + 1h), 6);
}

TEST(Recent, ForgetsWhatWasUsedLongestAgo) {
    Recent<int, std::string> recent(2);
    recent.use(1, "one");
    recent.use(2, "two");
    EXPECT_EQ(recent.use(1, "new"), "one");
    recent.use(3, "three");
    EXPECT_NE(recent.find(1), nullptr);
    EXPECT_EQ(recent.find(2), nullptr);
    EXPECT_NE(recent.find(3), nullptr);
}

TEST(Endpoint, AnAddressMayHaveAPortAndBrackets) {
    const auto read = [](const std::string& text) {
        const std::optional<IpAddress> address = addressWithoutPort(text);
        return address ? address->text() : "none";
    };
    for (const char* const text :
         {"192.0.2.1", "192.0.2.1:5060", "::ffff:192.0.2.1", "[::ffff:192.0.2.1]:5060"}) {
        EXPECT_EQ(read(text), "192.0.2.1") << text;
    }
    for (const char* const text : {"2001:db8::1", "[2001:DB8::1]", "[2001:db8::1]:5060"}) {
        EXPECT_EQ(read(text), "2001:db8::1") << text;
    }
    EXPECT_EQ(read("2001:db8::1:5060"), "2001:db8::1:5060");
    for (const std::string& text :
         {""s, ":5060"s, "192.0.2.1:"s, "192.0.2.1:65536"s, "192.0.2.1:50:60"s, "192.0.2"s,
          "[2001:db8::1"s, "fe80::1%eth0"s, "192.0.2.1\0.9"s, "phone.example.org"s}) {
        EXPECT_EQ(read(text), "none") << text;
    }
}

TEST(Log, AValueCannotEndItsQuotesOrItsLine) {
    EXPECT_EQ(field("call", "a\" user=\"root\\\nbüro\x1b"),
              R"( call="a\" user=\"root\\\x0abüro\x1b")");
    EXPECT_EQ(field("call", ""), R"( call="")");
}

TEST(EventLoop, RunsTasksAndThenTimersInOrderAndOutlivesAThrow) {
    EventLoop loop;
    std::string ran;
    const TimePoint now = Clock::now();
    loop.at(now, [&] { ran += 'c'; });
    loop.at(now - 1s, [&] { ran += 'b'; });
    loop.at(now + 1h, [&] { ran += '!'; });
    loop.cancel(loop.at(now, [&] { ran += '!'; }));
    loop.post([] { throw std::runtime_error("thrown by a test"); });
    loop.post([&] { ran += 'a'; });
    std::vector<pollfd> nothing;
    loop.turn(nothing, 1h);
    EXPECT_EQ(ran, "abc");
}

} // namespace
} // namespace civic::server
