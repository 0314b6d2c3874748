#include "catalog/payload.h"
#include "support.h"

namespace civic::test {
namespace {

TEST(Payload, IsWhatWasKeptWhateverItHasInCommonWithItsModel) {
    // Runs of one letter let the common start and the common end overlap.
    std::vector<std::string> texts{"", "a", std::string(MAX_PAYLOAD_OCTETS, 'a')};
    for (const size_t before : {0U, 7U, 8U, 9U, 40U, 300U}) {
        for (const size_t after : {0U, 1U, 8U, 17U, 300U}) {
            for (const char* const middle : {"", "b", "c"}) {
                texts.push_back(std::string(before, 'a') + middle + std::string(after, 'a'));
            }
        }
    }
    for (const std::string& first : texts) {
        Arena arena;
        const Payload model = Payload::keep(arena, first);
        Payload last;
        for (const std::string& text : texts) {
            const Payload payload = Payload::keep(arena, text, model);
            last = Payload::keep(arena, text, last);
            ASSERT_EQ(payload.octets(), text);
            ASSERT_EQ(last.octets(), text);
            ASSERT_EQ(payload.size(), text.size());
            ASSERT_EQ(payload.empty(), text.empty());
            ASSERT_EQ(payload == model, text == first);
        }
    }
}

TEST(Payload, OfARoomTakesLittleBesideItsBuildings) {
    const std::string building(200, 'b');
    Arena arena;
    const Payload model = Payload::keep(arena, building + "street");
    const char* const before = arena.keep("").view().data();
    const Payload room = Payload::keep(arena, building + "room" + "street", model);
    EXPECT_EQ(room.size(), 210U);
    EXPECT_LT(arena.keep("").view().data() - before, 24);
}

TEST(Payload, ThatNoBufferCouldHoldIsRefused) {
    Arena arena;
    EXPECT_THROW(Payload::keep(arena, std::string(MAX_PAYLOAD_OCTETS + 1, 'a')), std::length_error);
}

} // namespace
} // namespace civic::test
