// Collects an answer that arrives in pieces, and bounds its size and its depth.
//
// It counts brackets to find the end: {"text": "a } b"} ends at its second brace.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace civic {

class AnswerBuffer {
public:
    /// Returns false once the answer has more than 64 MiB, or is nested more than 64 deep.
    bool add(std::string_view octets) {
        text_.append(octets);
        for (size_t i = 0; i < octets.size() && !whole_; ++i) {
            follow(octets[i]);
        }
        return text_.size() <= LONGEST && deepest_ <= DEEPEST;
    }

    /// Whether the outermost object or list has ended.
    bool isWhole() const { return whole_; }
    const std::string& text() const { return text_; }
    std::string take() { return std::move(text_); }

private:
    static constexpr size_t LONGEST = size_t{64} << 20U;
    static constexpr int DEEPEST = 64;

    void follow(char c) {
        if (in_string_) {
            in_string_ = escaped_ || c != '"';
            escaped_ = !escaped_ && c == '\\';
        } else if (c == '"') {
            in_string_ = true;
        } else if (c == '{' || c == '[') {
            deepest_ = std::max(deepest_, ++depth_);
        } else if (c == '}' || c == ']') {
            whole_ = --depth_ <= 0;
        }
    }

    std::string text_;
    int depth_ = 0;
    int deepest_ = 0;
    bool in_string_ = false;
    bool escaped_ = false;
    bool whole_ = false;
};

} // namespace civic
