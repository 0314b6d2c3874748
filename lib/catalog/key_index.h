// Finds the position of an item, kept elsewhere, by its key. One flat table, sized once: with a
// million keys, a node-based map takes four times the memory and a cache miss more for each lookup.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

namespace civic {

constexpr uint32_t NONE = UINT32_MAX;

class KeyIndex {
public:
    /// `most` is the greatest number of keys that will be inserted.
    explicit KeyIndex(size_t most = 0) : slots_(most + most / 2 + 16) {}

    /// `key_at(position)` gives the key of an item. Returns NONE for an unknown key.
    template <typename KeyAt> uint32_t find(std::string_view key, KeyAt key_at) const {
        return slots_[probe(key, hashOf(key), key_at)].position;
    }

    /// Returns the position that the key had already, or else `position`.
    template <typename KeyAt>
    uint32_t insert(std::string_view key, uint32_t position, KeyAt key_at) {
        const uint32_t hash = hashOf(key);
        Slot& slot = slots_[probe(key, hash, key_at)];
        if (slot.position == NONE) {
            slot = {hash, position};
        }
        return slot.position;
    }

    /// Starts to fetch the memory that `key` will soon need.
    void prefetch(std::string_view key) const { __builtin_prefetch(&slots_[homeOf(hashOf(key))]); }

private:
    struct Slot {
        uint32_t hash = 0;
        uint32_t position = NONE;
    };

    static uint32_t hashOf(std::string_view key) {
        return static_cast<uint32_t>(std::hash<std::string_view>()(key));
    }

    /// Scales the hash to the table, which is cheaper than dividing by its size.
    size_t homeOf(uint32_t hash) const { return (uint64_t{hash} * slots_.size()) >> 32U; }

    template <typename KeyAt>
    size_t probe(std::string_view key, uint32_t hash, KeyAt key_at) const {
        for (size_t i = homeOf(hash);; i = i + 1 < slots_.size() ? i + 1 : 0) {
            const Slot& slot = slots_[i];
            if (slot.position == NONE || (slot.hash == hash && key_at(slot.position) == key)) {
                return i;
            }
        }
    }

    std::vector<Slot> slots_;
};

} // namespace civic
