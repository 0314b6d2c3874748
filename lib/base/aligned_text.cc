#include "base/aligned_text.h"

#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

size_t charactersIn(std::string_view text) {
    size_t count = 0;
    for (size_t offset = 0; offset < text.size(); ++count) {
        nextCharacter(text, offset);
    }
    return count;
}

} // namespace

void AlignedColumns::measure(const std::vector<std::string>& cells) {
    widths_.resize(std::max(widths_.size(), cells.size()));
    for (size_t i = 0; i + 1 < cells.size(); ++i) {
        widths_[i] = std::max(widths_[i], std::min(charactersIn(cells[i]), widest_));
    }
}

void AlignedColumns::write(std::ostream& out, const std::vector<std::string>& cells) const {
    constexpr size_t GAP = 2;
    for (size_t i = 0; i + 1 < cells.size(); ++i) {
        const size_t width = widths_.at(i);
        out << cells[i] << std::string(width - std::min(width, charactersIn(cells[i])) + GAP, ' ');
    }
    out << cells.back() << '\n';
}

void writeField(std::ostream& out, std::string_view label, std::string_view value, size_t width) {
    out << label << ':' << std::string(width - std::min(label.size(), width - 1), ' ') << value
        << '\n';
}

} // namespace civic
