#include "match/lease_record.h"

#include <gtest/gtest.h>

#include <cstdlib>

namespace civic {
namespace {

TEST(LeaseRecord, VersionOneIsWrittenAndRead) {
    const RelayIds ids{"a", "sw", "\x0a\x01\x02\x03"};
    EXPECT_EQ(recordText(1700000000, ids), "1/1700000000/61/7377/0a010203");
    EXPECT_EQ(recordText(7, {}), "1/7///");
    EXPECT_EQ(recordText(INT64_MIN, {"\xff", "", ""}), "1/-9223372036854775808/ff//");
    const LeaseRecord record =
        LeaseRecord::parse("1/1700000000/61/7377/0a010203").value_or(LeaseRecord());
    EXPECT_EQ(record.transaction, 1700000000);
    EXPECT_EQ(record.ids, ids);
    EXPECT_TRUE(LeaseRecord::parse("1/7///"));
}

TEST(LeaseRecord, ADamagedOrLaterOneIsNotRead) {
    for (const char* const text :
         {"", "1", "1/7//", "1/7////", "2/7///", "1////", "1/7x///", "1/-7///", "1/7/zz//",
          "1/7///0a01", "1/99999999999999999999///"}) {
        EXPECT_FALSE(LeaseRecord::parse(text)) << text;
    }
}

TEST(LeaseRecord, PortSeenCountsOnlyBesideTheRecordThatItWasWrittenWith) {
    EXPECT_EQ(timeBeside(1700000000, 1699990000), "1700000000/1699990000");
    EXPECT_EQ(timeBeside(1700000000, 1700000000), "1700000000");
    EXPECT_EQ(parseTimeBeside("1700000000", 1700000000), 1700000000);
    EXPECT_EQ(parseTimeBeside("1700000000/1699990000", 1700000000), 1699990000);
    EXPECT_FALSE(parseTimeBeside("1700000000/1699990000", 1700001800));
    for (const char* const text : {"", "8", "7/", "/7", "7/x", "7/-1", "7/7/7", "7/999999999999"}) {
        EXPECT_FALSE(parseTimeBeside(text, 7)) << text;
    }
}

// NOLINTBEGIN(concurrency-mt-unsafe): the tests have one thread.
TEST(LeaseRecord, OnlyTheRepeatedHourExcusesAnotherTime) {
    setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
    tzset();
    constexpr std::time_t CLOCKS_GO_BACK = 1698541200; // 2023-10-29 01:00 UTC
    const LeaseRecord record{CLOCKS_GO_BACK - 86400 - 600, {}};
    EXPECT_TRUE(record.isCurrent(record.transaction, 60));
    EXPECT_TRUE(record.isCurrent(record.transaction + 3600, 86400));
    EXPECT_TRUE(record.isCurrent(record.transaction - 3600, 90000));
    EXPECT_FALSE(record.isCurrent(record.transaction + 3600, 90000));
    EXPECT_FALSE(record.isCurrent(record.transaction + 3600, 7200));
    EXPECT_FALSE(record.isCurrent(record.transaction + 3599, 86400));
    EXPECT_TRUE((LeaseRecord{CLOCKS_GO_BACK, {}}.isCurrent(CLOCKS_GO_BACK - 3600, UINT32_MAX)));
    unsetenv("TZ");
    tzset();
}
// NOLINTEND(concurrency-mt-unsafe)

} // namespace
} // namespace civic
