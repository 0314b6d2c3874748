// Copies text that is usually a few octets long, for which a call to memcpy costs more than the
// work.
#pragma once

#include <cstring>
#include <string>
#include <string_view>

namespace civic {

/// Returns the end of the copy, which must not overlap `text`.
inline char* copyText(std::string_view text, char* target) {
    const size_t size = text.size();
    // A piece from each end covers any length up to twice the piece's.
    const auto from_both_ends = [&](size_t piece) {
        std::memcpy(target, text.data(), piece);
        std::memcpy(target + size - piece, text.data() + size - piece, piece);
    };
    if (size > 16) {
        std::memcpy(target, text.data(), size);
    } else if (size >= 8) {
        from_both_ends(8);
    } else if (size >= 4) {
        from_both_ends(4);
    } else if (size >= 2) {
        from_both_ends(2);
    } else if (size == 1) {
        *target = text[0];
    }
    return target + size;
}

/// As `target = text`, but quicker if, as in a column of a table, the length seldom changes.
inline void assign(std::string& target, std::string_view text) {
    if (target.size() == text.size()) {
        copyText(text, target.data());
    } else {
        target = text;
    }
}

} // namespace civic
