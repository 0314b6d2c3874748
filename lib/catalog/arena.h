// Holds millions of short strings for the cost of their octets.
#pragma once

#include <algorithm>
#include <deque>
#include <string>
#include <string_view>

namespace civic {

class Arena {
public:
    /// A copy that stays where it is for the life of the arena, even if the arena is moved.
    std::string_view keep(std::string_view text) {
        if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < text.size()) {
            const size_t grown = std::min(LARGEST_BLOCK, SMALLEST_BLOCK * (blocks_.size() + 1));
            blocks_.emplace_back().reserve(std::max(grown, text.size()));
        }
        std::string& block = blocks_.back();
        block += text;
        return std::string_view(block).substr(block.size() - text.size());
    }

private:
    static constexpr size_t SMALLEST_BLOCK = 16384;
    static constexpr size_t LARGEST_BLOCK = 1U << 20U;

    std::deque<std::string> blocks_;
};

} // namespace civic
