#include "catalog/arena.h"
#include "catalog/key_index.h"
#include "load/packed.h"

#include <gtest/gtest.h>

#include <string>

namespace civic {
namespace {

TEST(Arena, GivesBackTextOfAnyLengthAfterItHasGrown) {
    Arena arena;
    std::vector<std::pair<std::string, KeptText>> kept;
    for (const size_t size : {0U, 1U, 254U, 255U, 256U, 16380U, 70000U, 3000000U, 0U, 5U}) {
        const std::string text(size, static_cast<char>(size));
        kept.emplace_back(text, arena.keep(text));
        kept.emplace_back(text + "!", arena.keep(text, "!"));
    }
    for (const auto& [text, copy] : kept) {
        EXPECT_TRUE(copy == text) << text.size();
        EXPECT_EQ(copy.empty(), text.empty());
    }
    EXPECT_EQ(KeptText().view(), "");
}

TEST(KeyIndex, FindsEachKeyAndNoOtherWhenItIsFull) {
    for (uint32_t most = 0; most < 200; ++most) {
        const auto key_at = [&](uint32_t i) { return std::to_string(most * 1000 + i); };
        KeyIndex index(most);
        for (uint32_t i = 0; i < most; ++i) {
            ASSERT_EQ(index.insert(key_at(i), i, key_at), i);
        }
        for (uint32_t i = 0; i < 2 * most + 1; ++i) {
            ASSERT_EQ(index.find(key_at(i), key_at), i < most ? i : NONE);
        }
    }
}

TEST(Packer, KeepsLinesThatAreBeforeAtAndFarAfterTheLocations) {
    Location location;
    location.line = 1000;
    for (const uint32_t line : {0U, 999U, 1000U, 1064U, UINT32_MAX}) {
        location.position_line = line;
        location.address = {What::Server, "DE", {}};
        location.address.in("de").add(
            {ElementName::base(CaType::A3), "Kiel", line, Provenance().optional()});
        Packer packer;
        const std::string_view packed = packer.pack(location, 300);
        Address address;
        unpackAddress(packed, location.line, location.provenance, address);
        const Element& town = address.renditions.at(0).elements.at(0);
        EXPECT_EQ(std::tuple(town.value, town.line, town.provenance.isOptional()),
                  std::tuple("Kiel", line, true));
        EXPECT_EQ(unpackSite(packed, location.line).site, 300U);
        EXPECT_EQ(unpackSite(packed, location.line).position_line, line);
    }
}

} // namespace
} // namespace civic
