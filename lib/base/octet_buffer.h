// Gathers many short pieces of text. Appending to a std::string is a call into the library and
// writes a terminator, which for two or three octets is most of the cost.
#pragma once

#include <string>
#include <string_view>

namespace civic {

class OctetBuffer {
public:
    void add(char octet) { *extend(1) = octet; }
    /// `text` must not be a part of this buffer.
    void add(std::string_view text) { text.copy(extend(text.size()), text.size()); }
    void clear() { size_ = 0; }

    /// Valid until the next add().
    std::string_view view() const { return {storage_.data(), size_}; }

private:
    char* extend(size_t octets) {
        if (storage_.size() - size_ < octets) {
            storage_.resize(2 * (size_ + octets) + SPARE);
        }
        size_ += octets;
        return &storage_[size_ - octets];
    }

    static constexpr size_t SPARE = 256;

    std::string storage_;
    size_t size_ = 0;
};

} // namespace civic
