#include "formats/xlsx/strings.h"

#include "formats/xlsx/part.h"

#include <boost/locale/utf.hpp>

#include <iterator>

namespace civic {
namespace {

constexpr size_t MAX_POOL_OCTETS = 64U << 20U;
constexpr size_t ESCAPE_OCTETS = 7;

std::optional<uint32_t> escapeAt(std::string_view text, size_t at) {
    const std::string_view escape = text.substr(at, ESCAPE_OCTETS);
    uint32_t unit = 0;
    if (escape.size() < ESCAPE_OCTETS || escape.substr(0, 2) != "_x" || escape.back() != '_' ||
        std::from_chars(&escape[2], &escape.back(), unit, 16).ptr != &escape.back()) {
        return std::nullopt;
    }
    return unit;
}

class SharedStringsReader : public PartHandler {
public:
    explicit SharedStringsReader(TextPool& texts) : texts_(texts) {}

    std::string* open(std::string_view name, size_t depth, PartAttributes /*unused*/) override {
        if (depth == 2) {
            in_item_ = name == "si";
            text_.clear();
        }
        return depth > 2 && in_item_ && rich_.holdsText(name, depth - 2) ? &text_ : nullptr;
    }

    void close(size_t depth) override {
        if (depth == 2 && in_item_) {
            decodeEscapes(text_);
            texts_.add(text_);
        }
    }

private:
    TextPool& texts_;
    RichText rich_;
    std::string text_;
    bool in_item_ = false;
};

} // namespace

uint32_t TextPool::add(std::string_view text) {
    const size_t index = shared_count_ + ends_.size();
    if (shared_octets_ + octets_.size() + text.size() + index * sizeof(uint32_t) >
        MAX_POOL_OCTETS) {
        throw oversizedWorkbook("the workbook holds more text than the limit of 64 MiB");
    }
    octets_ += text;
    ends_.push_back(static_cast<uint32_t>(octets_.size()));
    return static_cast<uint32_t>(index);
}

void decodeEscapes(std::string& text) {
    namespace utf = boost::locale::utf;
    if (text.size() < ESCAPE_OCTETS || text.find("_x") == std::string::npos) {
        return;
    }
    std::string decoded;
    for (size_t at = 0; at < text.size();) {
        const std::optional<uint32_t> unit = escapeAt(text, at);
        if (!unit) {
            decoded += text[at++];
            continue;
        }
        at += ESCAPE_OCTETS;
        uint32_t character = *unit;
        const uint32_t low = escapeAt(text, at).value_or(0);
        if ((character & 0xfc00U) == 0xd800 && (low & 0xfc00U) == 0xdc00) {
            character = 0x10000 + ((character & 0x3ffU) << 10U) + (low & 0x3ffU);
            at += ESCAPE_OCTETS;
        }
        // Half of a surrogate pair becomes U+FFFD, which is refused if it is in an address.
        utf::utf_traits<char>::encode(utf::is_valid_codepoint(character) ? character : 0xfffd,
                                      std::back_inserter(decoded));
    }
    text = decoded;
}

std::shared_ptr<const TextPool> readSharedStrings(Archive& archive, std::string_view part) {
    auto texts = std::make_shared<TextPool>();
    if (archive.has(part)) {
        SharedStringsReader reader(*texts);
        parsePart(archive, part, reader);
    }
    return texts;
}

} // namespace civic
