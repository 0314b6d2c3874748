#include "match/port_tracking.h"

#include <gtest/gtest.h>

namespace civic {
namespace {

struct Row {
    const char* packet;
    ObservedPort seen;
    RelayIds expected;
    bool moved;
};

TEST(TrackedPort, EachKindOfPacketGivesTheIdsThatTheManualSays) {
    const RelayIds recorded{"p1", "s1", "r1"};
    const std::vector<Row> table{
        {"relayed, same port", {Route::Relayed, {"p1", "s1", "r1"}}, {"p1", "s1", "r1"}, false},
        {"relayed, new port", {Route::Relayed, {"p2", "s1", "r1"}}, {"p2", "s1", "r1"}, true},
        {"relayed, new relay", {Route::Relayed, {"p1", "s1", "r2"}}, {"p1", "s1", "r2"}, true},
        {"relayed, no ids", {Route::Relayed, {"", "", "r1"}}, {"", "", "r1"}, true},
        {"relayed, no remote-id", {Route::Relayed, {"p1", "", "r1"}}, {"p1", "", "r1"}, true},
        {"lightweight relay alone", {Route::Relayed, {}}, {}, true},
        {"snooped, same port", {Route::Unicast, {"p1", "s1", ""}}, {"p1", "s1", "r1"}, false},
        {"snooped, new port", {Route::Unicast, {"p2", "s2", ""}}, {"p2", "s2", "r1"}, true},
        {"unicast", {Route::Unicast, {}}, {"p1", "s1", "r1"}, false},
        {"broadcast", {Route::Broadcast, {}}, {}, true},
        {"snooped broadcast", {Route::Broadcast, {"p1", "s1", ""}}, {"p1", "s1", ""}, true},
        {"stashed unicast", {Route::Unicast, {"p0", "s0", ""}, true}, {"p1", "s1", "r1"}, false},
        {"stashed broadcast", {Route::Broadcast, {"p1", "s1", ""}, true}, {}, true},
        {"joined", {Route::Relayed, {"p1", "s1", "r2"}, false, true}, {"", "", "r2"}, true},
        {"joined unicast", {Route::Unicast, {"p1", "s1", ""}, false, true}, {"", "", "r1"}, true},
    };
    for (const Row& row : table) {
        SCOPED_TRACE(row.packet);
        const TrackedPort found = trackPort(row.seen, recorded);
        EXPECT_EQ(found.ids, row.expected);
        EXPECT_EQ(found.moved, row.moved);
        // The two short cuts that spare a lease query.
        EXPECT_EQ(needsRecord(row.seen), !(trackPort(row.seen, {}).ids == row.expected));
        EXPECT_EQ(showsPort(row.seen), trackPort(row.seen, {"x", "y", "z"}).moved);
    }
}

TEST(TrackedPort, WithNoRecordOnlyThePacketCounts) {
    EXPECT_EQ(trackPort({Route::Unicast, {"p0", "s0", ""}, true}, {}).ids, RelayIds());
    EXPECT_EQ(trackPort({Route::Unicast, {"p1", "", ""}}, {}).ids, (RelayIds{"p1", "", ""}));
    EXPECT_FALSE(trackPort({Route::Broadcast, {}}, {}).moved);
}

} // namespace
} // namespace civic
