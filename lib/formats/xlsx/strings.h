// A workbook's text: shared, inline and rich strings, and the pool that holds them.
#pragma once

#include "formats/xlsx/archive.h"

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <string_view>

namespace civic {

/// Many short texts, with no allocation for each.
class TextPool {
public:
    TextPool() = default;
    /// Starts with the workbook's shared strings, without copying them.
    explicit TextPool(std::shared_ptr<const TextPool> shared)
        : shared_(std::move(shared)), shared_count_(shared_->ends_.size()),
          shared_octets_(shared_->octets_.size()) {}

    /// Returns the text's index. Throws FileError past a limit.
    uint32_t add(std::string_view text);

    /// Valid until the next add().
    std::string_view operator[](size_t index) const {
        return index < shared_count_ ? shared_->own(index) : own(index - shared_count_);
    }

    size_t sharedCount() const { return shared_count_; }

private:
    std::string_view own(size_t index) const {
        const uint32_t start = index == 0 ? 0 : ends_[index - 1];
        return {octets_.data() + start, ends_[index] - start};
    }

    std::shared_ptr<const TextPool> shared_;
    size_t shared_count_ = 0;
    size_t shared_octets_ = 0;
    std::string octets_;
    std::deque<uint32_t> ends_;
};

/// Replaces each _xHHHH_, which is how a workbook writes what XML cannot hold.
void decodeEscapes(std::string& text);

/// Picks out the text of an <si> or <is> element, which may be divided into formatted runs.
class RichText {
public:
    /// Whether this element holds some of the text. A child's level is 1.
    bool holdsText(std::string_view name, size_t level) {
        // An <rPh> has a <t> too, with a guide to pronunciation that is no part of the value.
        in_run_ = level == 1 ? name == "r" : in_run_;
        return name == "t" && (level == 1 || (level == 2 && in_run_));
    }

private:
    bool in_run_ = false;
};

/// Returns an empty pool if the archive lacks the part.
std::shared_ptr<const TextPool> readSharedStrings(Archive& archive, std::string_view part);

} // namespace civic
