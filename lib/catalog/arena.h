// Holds millions of short strings for little more than the cost of their octets.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string_view>
#include <vector>

namespace civic {

/// Text in an arena. It is half the size of a string_view, because the length is with the text: in
/// one octet, or after the octet LONG.
class KeptText {
public:
    KeptText() = default;

    std::string_view view() const {
        size_t size = static_cast<uint8_t>(*start_);
        if (size < LONG) {
            return {start_ + 1, size};
        }
        std::memcpy(&size, start_ + 1, sizeof size);
        return {start_ + 1 + sizeof size, size};
    }
    operator std::string_view() const { return view(); }
    bool empty() const { return *start_ == 0; }

    friend bool operator==(KeptText a, std::string_view b) { return a.view() == b; }
    friend bool operator!=(KeptText a, std::string_view b) { return a.view() != b; }

private:
    friend class Arena;
    static constexpr uint8_t LONG = UINT8_MAX;

    explicit KeptText(const char* start) : start_(start) {}

    const char* start_ = "";
};

class Arena {
public:
    /// A copy of `text` and then `more`, which stays where it is for the life of the arena.
    KeptText keep(std::string_view text, std::string_view more = {}) {
        const size_t size = text.size() + more.size();
        const size_t header = size < KeptText::LONG ? 1 : 1 + sizeof size;
        char* const start = allocate(header + size);
        *start = static_cast<char>(std::min<size_t>(size, KeptText::LONG));
        if (header > 1) {
            std::memcpy(start + 1, &size, sizeof size);
        }
        std::copy(more.begin(), more.end(), std::copy(text.begin(), text.end(), start + header));
        return KeptText(start);
    }

private:
    static constexpr size_t SMALLEST_BLOCK = 16384;
    static constexpr size_t LARGEST_BLOCK = 1U << 20U;

    struct Release {
        void operator()(char* block) const { ::operator delete(block); }
    };
    using Block = std::unique_ptr<char, Release>;

    char* allocate(size_t octets) {
        if (block_size_ - used_ < octets) {
            const size_t size =
                std::max(octets, std::min(LARGEST_BLOCK, SMALLEST_BLOCK * (blocks_.size() + 1)));
            // Not filled, so that a page takes no memory until it is used.
            blocks_.push_back(Block(static_cast<char*>(::operator new(size))));
            block_size_ = size;
            used_ = 0;
        }
        used_ += octets;
        return blocks_.back().get() + used_ - octets;
    }

    std::vector<Block> blocks_;
    size_t block_size_ = 0;
    size_t used_ = 0;
};

} // namespace civic
